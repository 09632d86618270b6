[
  (function_definition) (class_definition)
  (if_statement) (elif_clause) (else_clause) (for_statement) (while_statement) (with_statement)
  (try_statement) (except_clause) (except_group_clause) (finally_clause)
  (match_statement) (case_clause)
  (import_from_statement) (parameters) (argument_list) (parenthesized_expression)
  (tuple) (list) (set) (dictionary)
  (list_comprehension) (set_comprehension) (dictionary_comprehension) (generator_expression)
  (string)
] @fold
