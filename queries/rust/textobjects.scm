[(function_item body: (_) @function.inside) (closure_expression body: (_) @function.inside) (function_signature_item)] @function.around

[
  (struct_item body: (_)? @class.inside)
  (union_item body: (_) @class.inside)
  (enum_item body: (_) @class.inside)
  (trait_item body: (_) @class.inside)
  (impl_item body: (_) @class.inside)
] @class.around

((attribute_item (attribute . (_) @_name)) @test.around . (attribute_item)* . (function_item body: (_) @test.inside) @test.around
  (#match? @_name "(^|::)test$"))

(((_) @parameter.inside @parameter.around . ","? @parameter.around)
  (#has-parent? @parameter.inside parameters closure_parameters type_parameters arguments type_arguments)
  (#not-kind-eq? @parameter.inside line_comment block_comment))

[(array_expression (_expression) @entry.around) (tuple_expression (_expression) @entry.around)]
[(field_initializer value: (_) @entry.inside) (match_arm value: (_) @entry.inside)] @entry.around
[(shorthand_field_initializer) (field_declaration) (enum_variant)] @entry.around

[(line_comment) (block_comment)] @comment.inside
(line_comment)+ @comment.around
(block_comment) @comment.around
