[
  (class) (singleton_class) (module) (method) (singleton_method)
  (if) (unless) (elsif) (else) (case) (case_match) (when) (in_clause) (while) (until) (for)
  (begin) (rescue) (ensure) (begin_block) (end_block) (block) (do_block)
  (method_parameters) (argument_list) (parenthesized_statements)
  (array) (hash) (array_pattern) (hash_pattern) (string_array) (symbol_array)
  (string) (regex) (heredoc_body) (comment)
] @fold
