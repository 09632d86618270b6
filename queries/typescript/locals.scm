; inherits: javascript

; A signature is a scope too, so that its parameters end with it.

[
  (function_signature) (method_signature) (abstract_method_signature) (call_signature) (construct_signature)
  (function_type) (constructor_type) (index_signature)
] @local.scope

(required_parameter pattern: (identifier) @local.definition.parameter)
(optional_parameter pattern: (identifier) @local.definition.parameter)
(index_signature name: (identifier) @local.definition.parameter)
([
  (shorthand_property_identifier_pattern) @local.definition.parameter
  (array_pattern (identifier) @local.definition.parameter)
  (pair_pattern value: (identifier) @local.definition.parameter)
  (assignment_pattern left: (identifier) @local.definition.parameter)
  (rest_pattern (identifier) @local.definition.parameter)
]
  (#reaches? @local.definition.parameter formal_parameters required_parameter optional_parameter
    array_pattern object_pattern pair_pattern assignment_pattern object_assignment_pattern rest_pattern))

((function_signature name: (identifier) @local.definition.function)
  (#set! definition.function.scope "parent"))

(class_declaration name: (type_identifier) @local.definition.type)
(abstract_class_declaration name: (type_identifier) @local.definition.type)
(class name: (type_identifier) @local.definition.type)
(enum_declaration name: (identifier) @local.definition.type)

(import_require_clause (identifier) @local.definition.import)
(import_alias . (identifier) @local.definition.import)

; The labels of a tuple are no variables.

(tuple_type (_ name: [(identifier) @_ (rest_pattern (identifier) @_)]))
