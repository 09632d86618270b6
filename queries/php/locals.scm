; Scopes. A function sees no variable around it. A closure sees those that it names, and an arrow function all.

([(function_definition) (method_declaration) (property_hook)] @local.scope
  (#set! local.scope-inherits false))
[(anonymous_function) (arrow_function)] @local.scope

; Variables. On one node the last pattern wins.

(variable_name) @local.reference
(property_element name: (variable_name) @_)
(scoped_property_access_expression name: (variable_name) @_)

(simple_parameter name: (variable_name) @local.definition.parameter)
(variadic_parameter name: (variable_name) @local.definition.parameter)
(property_promotion_parameter name: [(variable_name) @local.definition.parameter (by_ref (variable_name) @local.definition.parameter)])

(assignment_expression left: (variable_name) @local.definition.var)
(reference_assignment_expression left: (variable_name) @local.definition.var)
(static_variable_declaration name: (variable_name) @local.definition.var)
(catch_clause name: (variable_name) @local.definition.var)
(list_literal (variable_name) @local.definition.var)
(foreach_statement "as" . [(variable_name) @local.definition.var (by_ref (variable_name) @local.definition.var)])
(pair [(variable_name) @local.definition.var (by_ref (variable_name) @local.definition.var)])

(anonymous_function_use_clause [(variable_name) @local.extern (by_ref (variable_name) @local.extern)])
((global_declaration (variable_name) @local.extern)
  (#set! local.in "global"))

; Functions and classes are seen in the whole file, in any letter case.

([(function_definition name: (name) @local.definition.function) (function_call_expression function: (name) @local.reference)]
  (#set! local.in "global")
  (#set! local.namespace "function")
  (#set! local.ignore-case))

([
  (class_declaration name: (name) @local.definition.type)
  (interface_declaration name: (name) @local.definition.type)
  (trait_declaration name: (name) @local.definition.type)
  (enum_declaration name: (name) @local.definition.type)
  (named_type (name) @local.reference)
  (base_clause (name) @local.reference)
  (class_interface_clause (name) @local.reference)
  (use_declaration (name) @local.reference)
  (use_instead_of_clause (name) @local.reference)
  (attribute (name) @local.reference)
  (object_creation_expression (name) @local.reference)
  (binary_expression operator: "instanceof" right: (name) @local.reference)
  (class_constant_access_expression . (name) @local.reference)
  (scoped_call_expression scope: (name) @local.reference)
  (scoped_property_access_expression scope: (name) @local.reference)
]
  (#set! local.in "global")
  (#set! local.namespace "class")
  (#set! local.ignore-case))
