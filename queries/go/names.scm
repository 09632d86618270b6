; On one node the last pattern wins, but a reference replaces no other sort of name until `@_` cancels that.

; Scopes. The body of a function shares that of its parameters, and the fields of a type share the type's.

[
  (function_type) (method_elem) (type_spec) (type_alias) (struct_type) (interface_type)
  (block) (if_statement) (for_statement) (expression_switch_statement) (type_switch_statement)
  (expression_case) (type_case) (communication_case) (default_case)
] @local.scope

([(function_declaration) (method_declaration) (func_literal)] @local.scope
  (#set! local.scope-name "function"))

(function_declaration body: (block) @_)
(method_declaration body: (block) @_)
(func_literal body: (block) @_)
(type_spec type: [(struct_type) (interface_type)] @_)

; A variable is not seen in its own declaration, nor a parameter in its signature.

(parameter_list) @local.initializer
(_ result: (_) @local.initializer)
(var_spec [type: (_) value: (_)] @local.initializer)
(const_spec [type: (_) value: (_)] @local.initializer)
(short_var_declaration right: (_) @local.initializer)
(range_clause right: (_) @local.initializer)
(receive_statement right: (_) @local.initializer)

; References

[(identifier) (type_identifier) (package_identifier) (iota) (nil) (true) (false)] @local.reference
((label_name) @local.reference.label (#set! local.namespace "label"))

(package_clause (package_identifier) @_)

; Members. A key in a literal is one, unless the literal is plainly no struct.

((field_identifier) @local.member (#set! local.namespace "member"))
(qualified_type name: (type_identifier) @local.member)
((keyed_element . (literal_element (identifier) @local.member)) (#set! local.namespace "member"))

(composite_literal
  type: [(map_type) (array_type) (slice_type) (implicit_length_array_type)]
  body: (literal_value (keyed_element . (literal_element (identifier) @_ @local.reference))))

; An embedded type lends its members, and is one itself. A method is a member of its receiver's type.

((field_declaration !name type: (type_identifier) @local.reference)
  (#set! local.opens) (#set! local.member) (#set! local.namespace "default member"))
((interface_type (type_elem . (type_identifier) @local.reference .)) (#set! local.opens))

((method_declaration
  receiver: (parameter_list
    (parameter_declaration
      type: [
        (type_identifier) @local.reference
        (generic_type type: (type_identifier) @local.reference)
        (pointer_type [(type_identifier) @local.reference (generic_type type: (type_identifier) @local.reference)])
      ])))
  (#set! local.names-scope))

; Definitions

(import_spec name: (package_identifier) @local.definition.import)
((import_spec !name path: (_) @local.definition.import)
  (#set! local.name "^.(?:.*?/)??(?:go-)?([\\pL_][\\pL\\d_]*)(?:[./]v\\d+)?.$")
  (#set! local.rename false))

((function_declaration name: (identifier) @local.definition.function) (#set! local.in "parent"))
((source_file (type_declaration (_ name: (type_identifier) @local.definition.type))) (#set! local.in "parent"))
(((type_declaration (_ name: (type_identifier) @local.definition.type))
  (#not-reaches? @local.definition.type source_file type_declaration type_spec type_alias))
  (#set! local.in "parent") (#set! local.hoisted false))

(type_parameter_declaration name: (identifier) @local.definition.type)
(method_declaration
  receiver: (parameter_list
    (parameter_declaration
      type: [
        (generic_type (type_arguments (type_elem (type_identifier) @local.definition.type)))
        (pointer_type (generic_type (type_arguments (type_elem (type_identifier) @local.definition.type))))
      ])))

(parameter_declaration name: (identifier) @local.definition.parameter)
(variadic_parameter_declaration name: (identifier) @local.definition.parameter)
(const_spec name: (identifier) @local.definition.constant)
(var_spec name: (identifier) @local.definition.var)
(short_var_declaration left: (expression_list (identifier) @local.definition.var))
(range_clause left: (expression_list (identifier) @local.definition.var) ":=")
(receive_statement left: (expression_list (identifier) @local.definition.var) ":=")
(type_switch_statement alias: (expression_list (identifier) @local.definition.var) . value: (_) @local.definition-value)

((labeled_statement label: (label_name) @local.definition.label)
  (#set! local.namespace "label") (#set! local.in "function") (#set! local.hoisted))

([
  (field_declaration name: (field_identifier) @local.definition.field)
  (method_declaration name: (field_identifier) @local.definition.method)
]
  (#set! local.namespace "member") (#set! local.member "only"))

((method_elem name: (field_identifier) @local.definition.method)
  (#set! local.namespace "member") (#set! local.member "only") (#set! local.abstract) (#set! local.in "parent"))

([(identifier) (type_identifier)] @_ (#eq? @_ "_"))

; What members belong to, and the types that declarations state.

(selector_expression operand: [(identifier) (selector_expression)] @local.owner field: (_) @local.owned)
(qualified_type package: (_) @local.owner name: (_) @local.owned)

(composite_literal
  type: [(type_identifier) @local.owner (qualified_type package: (_) @local.owner) (generic_type type: (_) @local.owner)]
  body: (literal_value (keyed_element . (literal_element (identifier) @local.owned))))
(composite_literal
  type: (_ [element: (_) value: (_)] @local.owner)
  body: (literal_value (literal_element (literal_value (keyed_element . (literal_element (identifier) @local.owned))))))

(parameter_declaration
  name: (_) @local.owned
  type: [
    (type_identifier) @local.owner
    (generic_type type: (_) @local.owner)
    (pointer_type [(type_identifier) @local.owner (generic_type type: (_) @local.owner)])
  ])
(field_declaration name: (_) @local.owned type: [(type_identifier) @local.owner (pointer_type (type_identifier) @local.owner)])
(var_spec name: (_) @local.owned type: [(type_identifier) @local.owner (pointer_type (type_identifier) @local.owner)])

(short_var_declaration
  left: (expression_list . (identifier) @local.owned .)
  right: (expression_list
    [
      (composite_literal type: (type_identifier) @local.owner)
      (unary_expression operand: (composite_literal type: (type_identifier) @local.owner))
    ]))
