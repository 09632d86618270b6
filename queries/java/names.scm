; On one node the last pattern wins, but a reference replaces no other sort of name until `@_` cancels that.
; Variables, methods, types and labels each have a namespace.

; Scopes. The body of a method shares the scope of its parameters.

([
  [(class_declaration) (interface_declaration) (enum_declaration) (record_declaration) (annotation_type_declaration)] @local.scope
  (object_creation_expression (class_body) @local.scope)
  (enum_constant (class_body) @local.scope)
]
  (#set! local.hoisted) (#set! local.member) (#set! local.scope-name "class"))

[
  (method_declaration) (constructor_declaration) (lambda_expression) (block) (switch_block) (switch_rule) (labeled_statement)
  (for_statement) (enhanced_for_statement) (catch_clause) (try_with_resources_statement)
] @local.scope

(method_declaration body: (block) @_)
(lambda_expression body: (block) @_)
(enhanced_for_statement value: (_) @local.initializer)
(try_with_resources_statement [(catch_clause) (finally_clause)] @local.outer)

; References. A name before a dot may be a type's.

(identifier) @local.reference

([
  (type_identifier) @local.reference
  (marker_annotation name: (identifier) @local.reference)
  (annotation name: (identifier) @local.reference)
  (record_pattern . (identifier) @local.reference)
  (constructor_declaration name: (identifier) @local.reference)
  (compact_constructor_declaration name: (identifier) @local.reference)
]
  (#set! local.namespace "type"))

([(_ object: (identifier) @local.reference) (method_reference . (identifier) @local.reference)]
  (#set! local.namespace "default type"))
((method_invocation !object name: (identifier) @local.reference) (#set! local.namespace "method"))
([(break_statement (identifier) @local.reference.label) (continue_statement (identifier) @local.reference.label)]
  (#set! local.namespace "label"))

([
  (superclass [(type_identifier) @local.reference (generic_type (type_identifier) @local.reference)])
  (super_interfaces (type_list [(type_identifier) @local.reference (generic_type (type_identifier) @local.reference)]))
  (extends_interfaces (type_list [(type_identifier) @local.reference (generic_type (type_identifier) @local.reference)]))
]
  (#set! local.namespace "type") (#set! local.opens))

; Members

((field_access field: (identifier) @local.member) (#set! local.namespace "default type"))
((scoped_type_identifier (_) (type_identifier) @local.member .) (#set! local.namespace "type"))
([
  (method_invocation object: (_) name: (identifier) @local.member)
  (method_reference "::" (identifier) @local.member)
  (element_value_pair key: (identifier) @local.member)
]
  (#set! local.namespace "method"))

((field_access object: (this) field: (identifier) @local.member) (#set! local.in "class"))
((method_invocation object: (this) name: (identifier) @local.member) (#set! local.namespace "method") (#set! local.in "class"))

; Definitions

([
  (class_declaration name: (identifier) @local.definition.type)
  (interface_declaration name: (identifier) @local.definition.type)
  (enum_declaration name: (identifier) @local.definition.type)
  (record_declaration name: (identifier) @local.definition.type)
  (annotation_type_declaration name: (identifier) @local.definition.type)
]
  (#set! local.namespace "type") (#set! local.in "parent"))
((type_parameter (type_identifier) @local.definition.parameter) (#set! local.namespace "type") (#set! local.hoisted))

((method_declaration name: (identifier) @local.definition.method) (#set! local.namespace "method") (#set! local.in "parent"))
((annotation_type_element_declaration name: (identifier) @local.definition.method) (#set! local.namespace "method"))

; A method of an anonymous class implements one of a type that is named outside it.
((object_creation_expression (class_body (method_declaration name: (identifier) @local.definition.method)))
  (#set! local.namespace "method") (#set! local.in "parent") (#set! local.abstract))

(variable_declarator name: (identifier) @local.definition.var)
(enhanced_for_statement name: (identifier) @local.definition.var)
(resource name: (identifier) @local.definition.var)
(enum_constant name: (identifier) @local.definition.constant)
(field_declaration (variable_declarator name: (identifier) @local.definition.field))

(formal_parameter name: (identifier) @local.definition.parameter)
(catch_formal_parameter name: (identifier) @local.definition.parameter)
(inferred_parameters (identifier) @local.definition.parameter)
(lambda_expression parameters: (identifier) @local.definition.parameter)
((record_declaration parameters: (_ (formal_parameter name: (identifier) @local.definition.field)))
  (#set! local.namespace "default method"))

; The variable of a pattern may outlive its statement, and the next pattern may take its name.
([
  (instanceof_expression name: (identifier) @local.definition.var)
  (type_pattern (identifier) @local.definition.var)
  (record_pattern_component (identifier) @local.definition.var)
]
  (#set! local.shadows))

((labeled_statement (identifier) @local.definition.label) (#set! local.namespace "label"))

; The names of packages and modules are none of this file's, and an import cannot be renamed.

(scoped_identifier (identifier) @_)
(package_declaration (identifier) @_)
(import_declaration (identifier) @_)
((identifier) @_ (#has-parent? @_ module_declaration requires_module_directive exports_module_directive opens_module_directive))

((import_declaration (scoped_identifier name: (identifier) @local.definition.import) .)
  (#set! local.namespace "type") (#set! local.rename false))
((import_declaration "static" (scoped_identifier name: (identifier) @local.definition.import) .)
  (#set! local.namespace "default method type") (#set! local.rename false))

; What members belong to, and the types that declarations state

(field_access object: [(identifier) (field_access)] @local.owner field: (_) @local.owned)
(method_invocation object: [(identifier) (field_access)] @local.owner name: (_) @local.owned)
(method_reference . (identifier) @local.owner (identifier) @local.owned)
(scoped_type_identifier . (_) @local.owner (type_identifier) @local.owned .)
(annotation name: (_) @local.owner arguments: (_ (element_value_pair key: (_) @local.owned)))

(local_variable_declaration
  type: [(type_identifier) @local.owner (generic_type (type_identifier) @local.owner)]
  declarator: (variable_declarator name: (_) @local.owned !dimensions))
(field_declaration
  type: [(type_identifier) @local.owner (generic_type (type_identifier) @local.owner)]
  declarator: (variable_declarator name: (_) @local.owned !dimensions))
(formal_parameter type: [(type_identifier) @local.owner (generic_type (type_identifier) @local.owner)] name: (_) @local.owned)
(enhanced_for_statement type: (type_identifier) @local.owner name: (_) @local.owned)
(instanceof_expression right: (type_identifier) @local.owner name: (_) @local.owned)
