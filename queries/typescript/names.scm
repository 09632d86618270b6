; inherits: javascript

; Scopes. A signature is one, so that its parameters end with it.

[
  (function_signature) (method_signature) (abstract_method_signature) (call_signature) (construct_signature)
  (function_type) (constructor_type) (index_signature)
] @local.scope
((conditional_type) @local.scope (#set! local.scope-name "conditional"))

((abstract_class_declaration) @local.scope (#set! local.member) (#set! local.scope-name "this"))
([(interface_declaration) (type_alias_declaration) (object_type)] @local.scope (#set! local.member) (#set! local.abstract))
((enum_declaration) @local.scope (#set! local.member))
([(internal_module) (module)] @local.scope (#set! local.member) (#set! local.hoisted) (#set! local.scope-name "function"))

(internal_module body: (statement_block) @_)
(module body: (statement_block) @_)
(type_alias_declaration value: (object_type) @_)

; References

((type_identifier) @local.reference (#set! local.namespace "type"))
((nested_type_identifier name: (type_identifier) @local.member) (#set! local.namespace "type"))
((extends_clause value: (identifier) @local.reference) (#set! local.opens))
([
  (implements_clause [(type_identifier) @local.reference (generic_type name: (type_identifier) @local.reference)])
  (extends_type_clause [(type_identifier) @local.reference (generic_type name: (type_identifier) @local.reference)])
]
  (#set! local.namespace "type") (#set! local.opens))

((nested_identifier property: (_) @local.member) (#set! local.namespace "member default"))
((pair key: (property_identifier) @local.member) (#set! local.namespace "member"))

; Definitions. A class or an enum is both a type and a value.

([(interface_declaration name: (_) @local.definition.type) (type_alias_declaration name: (_) @local.definition.type)]
  (#set! local.namespace "type") (#set! local.in "parent"))
([
  (class_declaration name: (_) @local.definition.type)
  (abstract_class_declaration name: (_) @local.definition.type)
  (enum_declaration name: (_) @local.definition.enum)
]
  (#set! local.namespace "default type") (#set! local.in "parent"))
((class name: (_) @local.definition.type) (#set! local.namespace "default type") (#set! local.names-scope))
([(internal_module name: (identifier) @local.definition.namespace) (module name: (identifier) @local.definition.namespace)]
  (#set! local.in "parent") (#set! local.opens))

([(type_parameter name: (_) @local.definition.parameter) (mapped_type_clause name: (_) @local.definition.parameter)]
  (#set! local.namespace "type") (#set! local.hoisted))
((infer_type . (type_identifier) @local.definition.parameter) (#set! local.namespace "type") (#set! local.in "conditional"))

((function_signature name: (identifier) @local.definition.function) (#set! local.in "parent") (#set! local.forward))
([(enum_body name: (property_identifier) @local.definition.constant) (enum_assignment name: (property_identifier) @local.definition.constant)]
  (#set! local.hoisted))

(required_parameter pattern: (identifier) @local.definition.parameter)
(optional_parameter pattern: (identifier) @local.definition.parameter)
(index_signature name: (identifier) @local.definition.parameter)

; A parameter with a modifier is a field too.
([
  (required_parameter [(accessibility_modifier) "readonly"] pattern: (identifier) @local.definition.field)
  (optional_parameter [(accessibility_modifier) "readonly"] pattern: (identifier) @local.definition.field)
]
  (#set! local.namespace "default member") (#set! local.in "this") (#set! local.hoisted))

([
  (public_field_definition name: (property_identifier) @local.definition.field)
  (property_signature name: (property_identifier) @local.definition.field)
]
  (#set! local.namespace "member") (#set! local.member "only"))
((public_field_definition name: (private_property_identifier) @local.definition.field) (#set! local.hoisted))
([
  (method_signature name: (property_identifier) @local.definition.method)
  (abstract_method_signature name: (property_identifier) @local.definition.method)
]
  (#not-eq? @local.definition.method "constructor")
  (#set! local.namespace "member") (#set! local.member "only") (#set! local.in "parent") (#set! local.forward))

([(import_require_clause (identifier) @local.definition.import) (import_alias . (identifier) @local.definition.import)]
  (#set! local.namespace "default type"))

; The labels of a tuple are no variables.
(tuple_type (_ name: [(identifier) @_ (rest_pattern (identifier) @_)]))

; What members belong to, and the types that declarations state

(nested_type_identifier module: (_) @local.owner name: (_) @local.owned)
(required_parameter pattern: (_) @local.owned type: (type_annotation [(type_identifier) @local.owner (generic_type name: (_) @local.owner)]))
(optional_parameter pattern: (_) @local.owned type: (type_annotation [(type_identifier) @local.owner (generic_type name: (_) @local.owner)]))
(variable_declarator name: (_) @local.owned type: (type_annotation [(type_identifier) @local.owner (generic_type name: (_) @local.owner)]))
(public_field_definition name: (_) @local.owned type: (type_annotation [(type_identifier) @local.owner (generic_type name: (_) @local.owner)]))
(property_signature name: (_) @local.owned type: (type_annotation [(type_identifier) @local.owner (generic_type name: (_) @local.owner)]))
