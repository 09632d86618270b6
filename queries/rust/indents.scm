; The layout of rustfmt.

[
  (block) (declaration_list) (match_block) (use_list) (enum_variant_list)
  (field_declaration_list) (ordered_field_declaration_list) (field_initializer_list)
  (parameters) (arguments) (type_parameters) (type_arguments)
  (array_expression) (tuple_expression) (parenthesized_expression) (index_expression) (tuple_type) (array_type)
  (tuple_pattern) (tuple_struct_pattern) (struct_pattern) (slice_pattern)
  (macro_definition) (token_tree) (token_tree_pattern) (token_repetition) (token_repetition_pattern)
] @indent

(where_clause) @indent
(where_clause "where" .) @extend
((token_tree) @indent.align
  (#set! indent.open_delimiter "("))

; Continued lines

[
  (binary_expression) (let_chain) (type_cast_expression) (assignment_expression) (compound_assignment_expr)
  (field_expression) (await_expression) (let_declaration) (let_condition) (field_initializer) (field_declaration)
  (const_item) (static_item) (type_item) (trait_bounds) (bounded_type)
] @indent
(call_expression function: [(field_expression) (generic_function function: (field_expression))]) @indent
([
  (match_arm value: (_) @indent)
  (match_pattern "if" @indent)
  (for_expression value: (_) @indent)
  (impl_item trait: (_) @indent)
  (impl_item "for" @indent)
]
  (#not-kind-eq? @indent block)
  (#set! scope all))

["}" ")" "]"] @outdent
[(type_parameters ">" @outdent) (type_arguments ">" @outdent)]

[(string_literal) (raw_string_literal)] @indent.auto
