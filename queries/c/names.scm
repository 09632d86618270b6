; On one node the last pattern wins, but a reference replaces no other sort of name until `@_` cancels that.
; Tags, members and labels each have a namespace.

; Scopes. The parameters of a prototype end with it; those of a definition share the scope of its body.

([(compound_statement) (for_statement)] @local.scope (#set! local.scope-name "block"))
((function_definition) @local.scope (#set! local.scope-name "function block"))
[(parameter_list) (preproc_function_def)] @local.scope
[(struct_specifier body: (_)) (union_specifier body: (_))] @local.scope

(function_definition body: (compound_statement) @_)
((function_declarator declarator: (_) @_name parameters: (parameter_list) @_)
  (#not-kind-eq? @_name parenthesized_declarator)
  (#reaches? @_ function_definition function_declarator pointer_declarator parenthesized_declarator attributed_declarator))

; The members of an anonymous struct or union are those of the one around it.
(field_declaration !declarator type: [(struct_specifier !name) (union_specifier !name)] @_)

; References. The body of a macro is one token, in which all words count but for members and quoted text.

[(identifier) (type_identifier)] @local.reference
((statement_identifier) @local.reference.label (#set! local.namespace "label"))
((field_identifier) @local.member (#set! local.namespace "member"))

([(struct_specifier name: (_) @local.reference) (union_specifier name: (_) @local.reference) (enum_specifier name: (_) @local.reference)]
  (#set! local.namespace "tag"))

([(_ value: (preproc_arg) @local.reference) (argument_list (preproc_arg) @local.reference)]
  (#set! local.name "\"(?:[^\"\\\\]|\\\\.)*\"|'(?:[^'\\\\]|\\\\.)*'|/\\*(?s:.*?)\\*/|//.*|(?:\\.|->)\\s*\\w+|\\d\\w*|([A-Za-z_]\\w*)"))

; Definitions

[
  (_ declarator: (identifier) @local.definition.var)
  (parenthesized_declarator (identifier) @local.definition.var)
  (attributed_declarator (identifier) @local.definition.var)
]

((declaration (storage_class_specifier) @_class declarator: (identifier) @local.definition.var)
  (#eq? @_class "extern") (#set! local.forward))

(parameter_declaration declarator: [(identifier) @local.definition.parameter (_ declarator: (identifier) @local.definition.parameter)])
(parameter_list (identifier) @local.definition.parameter)
(preproc_params (identifier) @local.definition.parameter)

((function_declarator declarator: (identifier) @local.definition.function) (#set! local.forward))
(([(_ declarator: (identifier) @local.definition.function) (parenthesized_declarator (identifier) @local.definition.function)]
  (#reaches? @local.definition.function function_definition
    function_declarator pointer_declarator parenthesized_declarator attributed_declarator))
  (#set! local.in "parent"))

[(_ declarator: (type_identifier) @local.definition.type) (parenthesized_declarator (type_identifier) @local.definition.type)]

((enumerator name: (identifier) @local.definition.constant) (#set! local.in "block"))
((enum_specifier name: (_) @local.definition.type body: (_)) (#set! local.namespace "tag") (#set! local.in "block"))
([(struct_specifier name: (_) @local.definition.type body: (_)) (union_specifier name: (_) @local.definition.type body: (_))]
  (#set! local.namespace "tag") (#set! local.in "block") (#set! local.names-scope))

([(_ declarator: (field_identifier) @local.definition.field) (parenthesized_declarator (field_identifier) @local.definition.field)]
  (#set! local.namespace "member") (#set! local.member "only"))

((labeled_statement label: (_) @local.definition.label)
  (#set! local.namespace "label") (#set! local.in "function") (#set! local.hoisted))
([(preproc_def name: (_) @local.definition.macro) (preproc_function_def name: (_) @local.definition.macro)]
  (#set! local.in "global"))

; The name of a struct with no tag stands in a scope that shares its members.
((type_definition type: [(struct_specifier !name) (union_specifier !name)]) @local.scope)
(type_definition type: [(struct_specifier !name) (union_specifier !name)] @_)
((type_definition
  type: [(struct_specifier !name) (union_specifier !name)]
  declarator: [(type_identifier) @local.definition.type (_ declarator: (type_identifier) @local.definition.type)])
  (#set! local.in "block") (#set! local.names-scope))

; What members belong to, and the types that declarations state

(field_expression argument: [(identifier) (field_expression)] @local.owner field: (_) @local.owned)
(declaration
  type: [(type_identifier) @local.owner (_ name: (type_identifier) @local.owner)]
  declarator: [(_) @local.owned (_ declarator: [(_) @local.owned (pointer_declarator declarator: (_) @local.owned)])])
(parameter_declaration
  type: [(type_identifier) @local.owner (_ name: (type_identifier) @local.owner)]
  declarator: [(_) @local.owned (_ declarator: [(_) @local.owned (pointer_declarator declarator: (_) @local.owned)])])
(field_declaration
  type: [(type_identifier) @local.owner (_ name: (type_identifier) @local.owner)]
  declarator: [(_) @local.owned (_ declarator: [(_) @local.owned (pointer_declarator declarator: (_) @local.owned)])])
(type_definition
  type: [(type_identifier) @local.owner (_ name: (type_identifier) @local.owner)]
  declarator: [(_) @local.owned (_ declarator: [(_) @local.owned (pointer_declarator declarator: (_) @local.owned)])])
(init_declarator declarator: (identifier) @local.owner value: (_ (initializer_pair . designator: (field_designator (_) @local.owned))))
