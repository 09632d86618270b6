[
  (method_declaration body: (_)? @function.inside)
  (constructor_declaration body: (_) @function.inside)
  (destructor_declaration body: (_) @function.inside)
  (operator_declaration body: (_) @function.inside)
  (local_function_statement body: (_) @function.inside)
  (accessor_declaration body: (_) @function.inside)
  (lambda_expression body: (_) @function.inside)
] @function.around

[
  (class_declaration body: (_)? @class.inside)
  (struct_declaration body: (_)? @class.inside)
  (record_declaration body: (_)? @class.inside)
  (interface_declaration body: (_)? @class.inside)
  (enum_declaration body: (_) @class.inside)
] @class.around

((method_declaration (attribute_list (attribute name: (_) @_name)) body: (_) @test.inside) @test.around
  (#any-of? @_name "Test" "TestCase" "TestMethod" "Fact" "Theory"))

(((_) @parameter.inside @parameter.around . ","? @parameter.around)
  (#has-parent? @parameter.inside parameter_list type_parameter_list argument_list type_argument_list)
  (#not-kind-eq? @parameter.inside comment))

(initializer_expression (expression) @entry.around)
(enum_member_declaration) @entry.around

(comment) @comment.inside
(comment)+ @comment.around
