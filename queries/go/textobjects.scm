[
  (function_declaration body: (_)? @function.inside)
  (method_declaration body: (_)? @function.inside)
  (func_literal body: (_) @function.inside)
] @function.around

(type_declaration (type_spec type: [(struct_type (field_declaration_list) @class.inside) (interface_type) @class.inside])) @class.around

((function_declaration name: (_) @_name body: (_) @test.inside) @test.around
  (#match? @_name "^(Test|Benchmark|Fuzz|Example)"))

(((_) @parameter.inside @parameter.around . ","? @parameter.around)
  (#has-parent? @parameter.inside parameter_list type_parameter_list argument_list type_arguments)
  (#not-kind-eq? @parameter.inside comment))

(literal_value [(literal_element) (keyed_element)] @entry.around)
(keyed_element (literal_element) @entry.inside .)
(field_declaration) @entry.around

(comment) @comment.inside
(comment)+ @comment.around
