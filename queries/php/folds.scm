[
  (declaration_list) (enum_declaration_list) (use_list) (property_hook_list) (namespace_use_group)
  (compound_statement) (colon_block) (switch_block) (case_statement) (default_statement) (match_block)
  (formal_parameters) (arguments) (array_creation_expression) (attribute_group)
  (heredoc) (nowdoc) (comment)
] @fold

(namespace_use_declaration)+ @fold.imports
