; Of several patterns for one name, the first wins.

(function_declaration name: (method_index_expression method: (identifier) @name)) @definition.method
(function_declaration name: [(identifier) @name (dot_index_expression field: (identifier) @name)]) @definition.function

(assignment_statement
  (variable_list . name: [(identifier) @name (dot_index_expression field: (identifier) @name)])
  (expression_list . value: (function_definition))) @definition.function

(field . name: (identifier) @name value: (function_definition)) @definition.function

(chunk (variable_declaration [(variable_list name: (identifier) @name) (assignment_statement (variable_list name: (identifier) @name))]) @definition.variable)
(chunk (assignment_statement (variable_list name: (identifier) @name)) @definition.variable)

(function_call
  name: [(identifier) @name (dot_index_expression field: (identifier) @name) (method_index_expression method: (identifier) @name)]) @reference.call
