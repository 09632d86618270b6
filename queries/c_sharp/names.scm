; On one node the last pattern wins, but a reference replaces no other sort of name until `@_` cancels that.
; Types have a namespace of their own, so a property may be named after its type.

; Scopes. The body of a method shares the scope of its parameters.

([(class_declaration) (struct_declaration) (interface_declaration) (record_declaration) (enum_declaration)] @local.scope
  (#set! local.hoisted) (#set! local.member) (#set! local.scope-name "class"))

[
  (namespace_declaration) (extension_declaration) (delegate_declaration) (method_declaration) (constructor_declaration)
  (indexer_declaration) (operator_declaration) (conversion_operator_declaration) (accessor_declaration) (arrow_expression_clause)
  (block) (for_statement) (foreach_statement) (while_statement) (using_statement) (fixed_statement) (catch_clause)
  (switch_body) (switch_expression_arm) (query_expression) (local_function_statement) (lambda_expression)
  (anonymous_method_expression)
] @local.scope

(method_declaration body: (block) @_)
(constructor_declaration body: (block) @_)
(operator_declaration body: (block) @_)
(local_function_statement body: (block) @_)
(lambda_expression body: (block) @_)
(foreach_statement right: (_) @local.initializer)

; References. A name before a dot may be a type's.

((identifier) @local.reference (#set! local.namespace "default type"))

([
  (_ [type: (identifier) returns: (identifier) qualifier: (identifier)] @local.reference)
  (_ [type: (generic_name (identifier) @local.reference) returns: (generic_name (identifier) @local.reference)])
  (type_argument_list [(identifier) @local.reference (generic_name (identifier) @local.reference)])
  (as_expression right: (identifier) @local.reference)
  (explicit_interface_specifier (identifier) @local.reference)
  (type_parameter_constraints_clause (identifier) @local.reference)
  (attribute name: (identifier) @local.reference)
  (destructor_declaration name: (identifier) @local.reference)
]
  (#set! local.namespace "type"))

((constructor_declaration name: (identifier) @local.reference) (#set! local.namespace "type") (#set! local.names-scope))
((base_list
  [
    (identifier) @local.reference
    (generic_name (identifier) @local.reference)
    (primary_constructor_base_type type: (identifier) @local.reference)
  ])
  (#set! local.namespace "type") (#set! local.opens))

((goto_statement "goto" . (identifier) @local.reference.label) (#set! local.namespace "label"))
((goto_statement "case" (identifier) @local.reference))

; Members, and the names of arguments

([
  (member_access_expression name: [(identifier) @local.member (generic_name (identifier) @local.member)])
  (member_binding_expression name: [(identifier) @local.member (generic_name (identifier) @local.member)])
  (qualified_name name: [(identifier) @local.member (generic_name (identifier) @local.member)])
  (alias_qualified_name name: (identifier) @local.member)
  (initializer_expression (assignment_expression left: (identifier) @local.member))
  (with_initializer . (identifier) @local.member)
  (subpattern (identifier) @local.member)
  (attribute_argument name: (identifier) @local.member)
]
  (#set! local.namespace "default type"))

((member_access_expression expression: "this" name: [(identifier) @local.member (generic_name (identifier) @local.member)])
  (#set! local.in "class"))
((argument name: (identifier) @local.member) (#set! local.namespace "argument"))

; Definitions

([
  (class_declaration name: (identifier) @local.definition.type)
  (struct_declaration name: (identifier) @local.definition.type)
  (interface_declaration name: (identifier) @local.definition.type)
  (record_declaration name: (identifier) @local.definition.type)
  (enum_declaration name: (identifier) @local.definition.type)
  (delegate_declaration name: (identifier) @local.definition.type)
]
  (#set! local.namespace "type") (#set! local.in "parent") (#set! local.opens))
((type_parameter name: (identifier) @local.definition.parameter) (#set! local.namespace "type") (#set! local.hoisted))

([(method_declaration name: (identifier) @local.definition.method) (local_function_statement name: (identifier) @local.definition.function)]
  (#set! local.in "parent"))

[
  (variable_declarator name: (identifier) @local.definition.var)
  (tuple_pattern name: (identifier) @local.definition.var)
  (declaration_expression name: (identifier) @local.definition.var)
  (foreach_statement left: (identifier) @local.definition.var)
  (catch_declaration name: (identifier) @local.definition.var)
  (from_clause name: (identifier) @local.definition.var)
  (let_clause . (identifier) @local.definition.var)
  (join_clause (identifier) @local.definition.var . "in")
  (join_into_clause (identifier) @local.definition.var)
  (query_expression (identifier) @local.definition.var)
]

; The sections of a switch may each have a pattern with the same name.
([
  (declaration_pattern name: (identifier) @local.definition.var)
  (recursive_pattern name: (identifier) @local.definition.var)
  (list_pattern name: (identifier) @local.definition.var)
  (parenthesized_variable_designation name: (identifier) @local.definition.var)
]
  (#set! local.shadows))

[
  (field_declaration (variable_declaration (variable_declarator name: (identifier) @local.definition.field)))
  (property_declaration name: (identifier) @local.definition.field)
  (event_declaration name: (identifier) @local.definition.field)
  (enum_member_declaration name: (identifier) @local.definition.constant)
]

([
  (parameter name: (identifier) @local.definition.parameter)
  (parameter_list name: (identifier) @local.definition.parameter)
  (bracketed_parameter_list name: (identifier) @local.definition.parameter)
  (implicit_parameter) @local.definition.parameter
]
  (#set! local.namespace "default argument"))

((labeled_statement (identifier) @local.definition.label) (#set! local.namespace "label") (#set! local.hoisted))

; These are names of other files, of the compiler, or of types with no declaration.

((identifier) @_ (#reaches? @_ namespace_declaration qualified_name))
((identifier) @_ (#reaches? @_ file_scoped_namespace_declaration qualified_name))
((identifier) @_ (#reaches? @_ using_directive qualified_name))
(tuple_element name: (identifier) @_)
(anonymous_object_creation_expression (identifier) @_ . "=")

((using_directive name: (identifier) @local.definition.import) (#set! local.namespace "type"))

; What members and arguments belong to, and the types that declarations state

(member_access_expression
  expression: [(identifier) (member_access_expression)] @local.owner
  name: [(identifier) @local.owned (generic_name (identifier) @local.owned)])
(qualified_name qualifier: (_) @local.owner name: (identifier) @local.owned)
(invocation_expression function: (_) @local.owner arguments: (_ (argument name: (_) @local.owned)))
(object_creation_expression
  type: [(identifier) @local.owner (generic_name (identifier) @local.owner)]
  [(argument_list (argument name: (_) @local.owned)) (initializer_expression (assignment_expression left: (identifier) @local.owned))])

(variable_declaration type: [(identifier) @local.owner (generic_name (identifier) @local.owner)] (variable_declarator name: (_) @local.owned))
(variable_declaration
  type: (implicit_type)
  (variable_declarator
    name: (_) @local.owned
    (object_creation_expression type: [(identifier) @local.owner (generic_name (identifier) @local.owner)])))
(parameter type: [(identifier) @local.owner (generic_name (identifier) @local.owner)] name: (_) @local.owned)
(property_declaration type: (identifier) @local.owner name: (_) @local.owned)
