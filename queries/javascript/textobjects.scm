[
  (function_declaration body: (_) @function.inside)
  (function_expression body: (_) @function.inside)
  (generator_function_declaration body: (_) @function.inside)
  (generator_function body: (_) @function.inside)
  (arrow_function body: (_) @function.inside)
  (method_definition body: (_) @function.inside)
] @function.around

[(class_declaration body: (_) @class.inside) (class body: (_) @class.inside)] @class.around

((call_expression
  function: [(identifier) @_name (member_expression object: (identifier) @_name)]
  arguments: (arguments [(arrow_function body: (_) @test.inside) (function_expression body: (_) @test.inside)])) @test.around
  (#any-of? @_name "test" "it" "describe"))

(((_) @parameter.inside @parameter.around . ","? @parameter.around)
  (#has-parent? @parameter.inside formal_parameters arguments)
  (#not-kind-eq? @parameter.inside comment))

(array (expression) @entry.around)
(pair value: (_) @entry.inside) @entry.around
(object [(shorthand_property_identifier) (spread_element)] @entry.around)

(comment) @comment.inside
(comment)+ @comment.around
