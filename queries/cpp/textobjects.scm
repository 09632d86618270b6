; inherits: c

(lambda_expression body: (_) @function.inside) @function.around
(template_declaration (function_definition)) @function.around

(class_specifier body: (_) @class.inside) @class.around
(template_declaration [(class_specifier body: (_)) (struct_specifier body: (_))]) @class.around

((function_definition declarator: (function_declarator declarator: (_) @_name) body: (_) @test.inside) @test.around
  (#match? @_name "^TEST"))

(((_) @parameter.inside @parameter.around . ","? @parameter.around)
  (#has-parent? @parameter.inside template_parameter_list template_argument_list)
  (#not-kind-eq? @parameter.inside comment))
