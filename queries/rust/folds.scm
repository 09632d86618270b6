[
  (function_item) (impl_item) (trait_item) (mod_item) (foreign_mod_item) (struct_item) (union_item) (enum_item)
  (macro_definition) (macro_rule) (token_tree) (use_list) (field_declaration_list) (where_clause)
  (block) (match_block) (match_arm) (parameters) (arguments)
  (array_expression) (tuple_expression) (field_initializer_list)
  (string_literal) (raw_string_literal) (block_comment) (frontmatter)
] @fold

(use_declaration)+ @fold.imports
(line_comment doc: (_))+ @fold
