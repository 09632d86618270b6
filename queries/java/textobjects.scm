[
  (method_declaration body: (_)? @function.inside)
  (constructor_declaration body: (_) @function.inside)
  (compact_constructor_declaration body: (_) @function.inside)
  (lambda_expression body: (_) @function.inside)
] @function.around

[
  (class_declaration body: (_) @class.inside)
  (record_declaration body: (_) @class.inside)
  (enum_declaration body: (_) @class.inside)
  (interface_declaration body: (_) @class.inside)
  (annotation_type_declaration body: (_) @class.inside)
] @class.around

((method_declaration (modifiers (_ name: (_) @_name)) body: (_) @test.inside) @test.around
  (#match? @_name "Test$"))

(((_) @parameter.inside @parameter.around . ","? @parameter.around)
  (#has-parent? @parameter.inside formal_parameters inferred_parameters type_parameters argument_list type_arguments)
  (#not-kind-eq? @parameter.inside line_comment block_comment))

(array_initializer [(expression) (array_initializer)] @entry.around)
(enum_constant) @entry.around

[(line_comment) (block_comment)] @comment.inside
(line_comment)+ @comment.around
(block_comment) @comment.around
