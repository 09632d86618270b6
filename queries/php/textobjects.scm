[(class_declaration) (interface_declaration) (trait_declaration) (enum_declaration) (anonymous_class)] @class.around
[(declaration_list) (enum_declaration_list)] @class.inside

[(function_definition) (method_declaration) (anonymous_function) (arrow_function) (property_hook)] @function.around
(function_definition body: (_) @function.inside)
(method_declaration body: (_) @function.inside)
(anonymous_function body: (_) @function.inside)
(arrow_function body: (_) @function.inside)
(property_hook body: (_) @function.inside)

(formal_parameters (_) @parameter.inside @parameter.around . ","? @parameter.around)
(arguments (_) @parameter.inside @parameter.around . ","? @parameter.around)

[(array_element_initializer) (match_conditional_expression) (match_default_expression) (enum_case)] @entry.around
(array_element_initializer (_) @entry.inside .)

(comment) @comment.inside
(comment)+ @comment.around

; The tests of PHPUnit.

((method_declaration name: (name) @_name body: (_) @test.inside) @test.around
  (#match? @_name "^test"))
