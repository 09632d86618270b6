; inherits: c

; Scopes. The members of a class are plain names inside it, and a tag is a type's name.

([(class_specifier body: (_)) (struct_specifier body: (_)) (union_specifier body: (_))] @local.scope
  (#set! local.hoisted) (#set! local.member) (#set! local.scope-name "class block"))
([(namespace_definition name: (_)) (enum_specifier ["class" "struct"] body: (_))] @local.scope
  (#set! local.member) (#set! local.scope-name "block"))
([(lambda_expression) (requires_expression) (catch_clause) (for_range_loop) (if_statement) (while_statement) (switch_statement)] @local.scope
  (#set! local.scope-name "block"))
(template_declaration) @local.scope

(field_declaration !declarator type: [(struct_specifier !name) (union_specifier !name)] @_)
(type_definition type: [(struct_specifier !name) (union_specifier !name)] @_)
(lambda_expression declarator: (_ (parameter_list) @_))
(catch_clause (parameter_list) @_)
(requires_expression (parameter_list) @_)
((function_declarator parameters: (parameter_list) @_)
  (#reaches? @_ function_definition function_declarator pointer_declarator reference_declarator))

(for_range_loop right: (_) @local.initializer)
(lambda_capture_initializer right: (_) @local.initializer)

; References

(namespace_identifier) @local.reference
(struct_specifier name: (type_identifier) @local.reference)
(union_specifier name: (type_identifier) @local.reference)
(enum_specifier name: (type_identifier) @local.reference)

([
  (base_class_clause [(type_identifier) @local.reference (template_type name: (_) @local.reference)])
  (using_declaration "namespace" (identifier) @local.reference)
]
  (#set! local.opens))

; Definitions

[
  (reference_declarator (identifier) @local.definition.var)
  (variadic_declarator (identifier) @local.definition.parameter)
  (structured_binding_declarator (identifier) @local.definition.var)
  (lambda_capture_initializer left: (identifier) @local.definition.var)
  (type_parameter_declaration (type_identifier) @local.definition.type)
  (variadic_type_parameter_declaration (type_identifier) @local.definition.type)
  (optional_type_parameter_declaration name: (_) @local.definition.type)
]

([
  (alias_declaration name: (_) @local.definition.type)
  (concept_definition name: (_) @local.definition.type)
  (namespace_alias_definition name: (_) @local.definition.namespace)
  (enum_specifier name: (type_identifier) @local.definition.type body: (_))
  (template_declaration (declaration declarator: (init_declarator declarator: (identifier) @local.definition.var)))
]
  (#set! local.in "block"))

([
  (class_specifier name: (type_identifier) @local.definition.type body: (_))
  (struct_specifier name: (type_identifier) @local.definition.type body: (_))
  (union_specifier name: (type_identifier) @local.definition.type body: (_))
  (enum_specifier ["class" "struct"] name: (type_identifier) @local.definition.type body: (_))
]
  (#set! local.in "block") (#set! local.names-scope))
((namespace_definition name: (namespace_identifier) @local.definition.namespace) (#set! local.in "parent") (#set! local.opens))

[
  (_ declarator: (field_identifier) @local.definition.field)
  (reference_declarator (field_identifier) @local.definition.field)
  (parenthesized_declarator (field_identifier) @local.definition.field)
]

((function_declarator declarator: [(identifier) (field_identifier)] @local.definition.function)
  (#set! local.in "block") (#set! local.forward))
((function_declarator declarator: [(identifier) (field_identifier)] @local.definition.function)
  (#reaches? @local.definition.function function_definition function_declarator pointer_declarator reference_declarator)
  (#set! local.in "block") (#set! local.names-scope))

; A constructor has the name of its class.
(declaration !type declarator: (function_declarator declarator: (identifier) @_ @local.reference))
(function_definition !type declarator: (function_declarator declarator: (identifier) @_ @local.reference))

; Members

(field_expression field: [(field_identifier) @local.member (template_method name: (_) @local.member)])
(field_designator (field_identifier) @local.member)
((field_expression argument: (this) field: (field_identifier) @local.member) (#set! local.in "class"))
(field_initializer [(field_identifier) @local.member (template_method name: (_) @_ @local.reference)] (#set! local.in "class"))

(qualified_identifier
  scope: (_)
  name: [
    [(identifier) (type_identifier) (field_identifier)] @local.member
    (_ [scope: (namespace_identifier) name: (identifier) name: (type_identifier)] @local.member)
  ])
((qualified_identifier !scope name: [(identifier) (type_identifier)] @local.reference) (#set! local.in "global"))

; A function that is defined outside its class sees the members of that class.

((qualified_identifier scope: [(namespace_identifier) @local.reference (template_type name: (_) @local.reference)])
  (#reaches? @local.reference function_declarator qualified_identifier template_type)
  (#reaches? @local.reference function_definition
    function_declarator pointer_declarator reference_declarator qualified_identifier template_type)
  (#set! local.opens))
((qualified_identifier
  name: (qualified_identifier scope: [(namespace_identifier) @local.member (template_type name: (_) @local.member)]))
  (#reaches? @local.member function_declarator qualified_identifier template_type)
  (#reaches? @local.member function_definition
    function_declarator pointer_declarator reference_declarator qualified_identifier template_type)
  (#set! local.opens))
((qualified_identifier scope: (_) @_class name: (identifier) @_ @local.reference) (#eq? @_class @local.reference))

; What members belong to, and the types that declarations state

(qualified_identifier
  scope: [(namespace_identifier) @local.owner (template_type name: (_) @local.owner)]
  name: [(_) @local.owned (_ [scope: (_) name: (_)] @local.owned)])
(declaration
  type: [(type_identifier) @local.owner (qualified_identifier) @local.owner (template_type name: (_) @local.owner)]
  declarator: [(identifier) @local.owned (reference_declarator (_) @local.owned) (init_declarator (reference_declarator (_) @local.owned))])
(parameter_declaration
  type: [(type_identifier) @local.owner (qualified_identifier) @local.owner (template_type name: (_) @local.owner)]
  declarator: [(identifier) @local.owned (reference_declarator (_) @local.owned) (init_declarator (reference_declarator (_) @local.owned))])
