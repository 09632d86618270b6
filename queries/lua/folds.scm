[
  (function_declaration) (function_definition) (do_statement) (while_statement) (repeat_statement) (for_statement)
  (if_statement) (elseif_statement) (else_statement)
  (parameters) (table_constructor) (string) (comment)
] @fold

(arguments "(") @fold
