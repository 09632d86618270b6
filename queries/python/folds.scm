; Each branch of a statement folds by itself, with the indented comments that end it.

([
  (function_definition) (class_definition) (with_statement) (match_statement) (case_clause)
  (elif_clause) (else_clause) (except_clause) (except_group_clause) (finally_clause)
] @fold
  (#set! fold.comments))

([
  (if_statement "if" @fold consequence: (_) @fold)
  (for_statement . _ @fold body: (_) @fold)
  (while_statement "while" @fold body: (_) @fold)
  (try_statement "try" @fold body: (_) @fold)
]
  (#set! fold.comments))

[
  (import_from_statement) (future_import_statement) (parameters) (argument_list) (parenthesized_expression)
  (tuple) (list) (set) (dictionary) (type_parameter)
  (list_comprehension) (set_comprehension) (dictionary_comprehension) (generator_expression)
  (tuple_pattern) (list_pattern) (dict_pattern) (class_pattern)
  (string)
] @fold

(subscript "[" @fold "]" @fold)
(with_clause "(" @fold ")" @fold)
