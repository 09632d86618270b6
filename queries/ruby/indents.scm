[
  (class) (singleton_class) (module) (method) (singleton_method)
  (if) (unless) (case) (case_match) (while) (until) (for) (begin) (begin_block) (end_block) (block) (do_block)
  (method_parameters) (parenthesized_statements) (element_reference)
  (array) (hash) (array_pattern) (hash_pattern) (string_array) (symbol_array)
] @indent

; A statement that goes on over several lines.
[(call) (assignment) (operator_assignment) (binary) (conditional) (pair) (chained_string)] @indent

["end" "else" "elsif" "when" ")" "]" "}"] @outdent
(in_clause "in" @outdent)
(rescue "rescue" @outdent)
(ensure "ensure" @outdent)

[(string) (regex) (subshell) (heredoc_body) (comment) (uninterpreted)] @indent.auto
