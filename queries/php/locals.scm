; Scopes. A function sees no variable around it. A closure sees those that it names, and an arrow function all.

([(function_definition) (method_declaration) (property_hook)] @local.scope
  (#set! local.scope-inherits false))
[(anonymous_function) (arrow_function)] @local.scope

; Only parameters have a colour to hand on. On one node the last pattern wins.

(variable_name) @local.reference
(scoped_property_access_expression name: (variable_name) @_)

(simple_parameter name: (variable_name) @local.definition.parameter)
(variadic_parameter name: (variable_name) @local.definition.parameter)
(property_promotion_parameter
  name: [(variable_name) @local.definition.parameter (by_ref (variable_name) @local.definition.parameter)])
