[
  (function_declaration) (function_definition) (do_statement) (while_statement) (repeat_statement) (for_statement) (if_statement)
  (parameters) (table_constructor) (parenthesized_expression) (bracket_index_expression)
] @indent

(arguments "(") @indent

; Continued lines

[(binary_expression) (method_index_expression) (dot_index_expression)] @indent
(function_call name: (method_index_expression)) @indent
[(assignment_statement) (field) (return_statement)] @indent

["end" "until" "else" "elseif" "then" ")" "]" "}"] @outdent
(for_statement "do" @outdent)
(while_statement "do" @outdent)

[(string) (comment)] @indent.auto
