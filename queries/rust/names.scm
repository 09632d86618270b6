; On one node the last pattern wins, but a reference replaces no other sort of name until `@_` cancels that.
; Values, types, macros, fields, lifetimes and labels each have a namespace.

; Scopes. An item is seen in the whole of its own.

[
  (function_item) (function_signature_item) (function_type) (closure_expression) (type_item) (associated_type) (macro_rule)
  (higher_ranked_trait_bound) (block) (if_expression) (while_expression) (for_expression) (loop_expression) (match_arm)
] @local.scope

[(struct_item) (union_item) (enum_item) (enum_variant)] @local.scope
([(impl_item) (trait_item)] @local.scope (#set! local.scope-name "Self"))
((mod_item) @local.scope (#set! local.member) (#set! local.scope-name "self"))

(let_declaration [type: (_) value: (_) alternative: (_)] @local.initializer)
(let_condition value: (_) @local.initializer)
(for_expression value: (_) @local.initializer)
(if_expression alternative: (_) @local.outer)

; References. Nothing tells which sort of name an argument of a macro is.

[(identifier) (metavariable)] @local.reference
((type_identifier) @local.reference (#not-eq? @local.reference "Self") (#set! local.namespace "type"))
((_ path: (identifier) @local.reference) (#set! local.namespace "type"))
((macro_invocation macro: (identifier) @local.reference) (#set! local.namespace "macro"))
((lifetime (identifier) @local.reference) (#set! local.namespace "lifetime"))
((label (identifier) @local.reference.label) (#set! local.namespace "label"))
((shorthand_field_initializer (identifier) @local.reference) (#set! local.rename "$old: $new"))
((tuple_struct_pattern type: (identifier) @local.reference) (#set! local.namespace "default type"))

([(token_tree (identifier) @local.reference) (token_repetition (identifier) @local.reference)]
  (#set! local.namespace "default type"))
((token_tree (identifier) @local.reference . "!" . (token_tree)) (#set! local.namespace "macro"))
((token_tree "'" . (identifier) @local.reference) (#set! local.namespace "lifetime label"))

; A format string names variables: "{count}", "{0:width$}".
((macro_invocation macro: (_) @_macro (token_tree (string_literal (string_content) @local.reference)))
  (#match? @_macro "(format|format_args|print|println|write|writeln|panic|assert|assert_eq|assert_ne|unreachable|todo|unimplemented|trace|debug|info|warn|error|bail|anyhow|ensure)$")
  (#set! local.name "\\{\\{|\\{([\\pL_][\\pL\\d_]*)[:}]"))

((impl_item type: [(type_identifier) @local.reference (generic_type type: (type_identifier) @local.reference)])
  (#set! local.namespace "type") (#set! local.names-scope) (#set! local.opens))
([
  (impl_item trait: [(type_identifier) @local.reference (generic_type type: (type_identifier) @local.reference)])
  (use_wildcard (identifier) @local.reference)
]
  (#set! local.namespace "type") (#set! local.opens))

; Members

((field_identifier) @local.member (#set! local.namespace "field"))
((field_expression value: (self) field: (field_identifier) @local.member) (#set! local.namespace "field") (#set! local.in "Self"))

([
  (call_expression function: (field_expression field: (field_identifier) @local.member))
  (generic_function function: (field_expression field: (field_identifier) @local.member))
]
  (#set! local.namespace "method"))
((call_expression function: (field_expression value: (self) field: (field_identifier) @local.member))
  (#set! local.namespace "method") (#set! local.in "Self"))

([(scoped_identifier name: (identifier) @local.member) (scoped_type_identifier name: (_) @local.member) (type_binding name: (_) @local.member)]
  (#set! local.namespace "default type method"))
([(scoped_identifier path: (_) @_self name: (_) @local.member) (scoped_type_identifier path: (_) @_self name: (_) @local.member)]
  (#eq? @_self "Self") (#set! local.namespace "default type method") (#set! local.in "Self"))
([(scoped_identifier path: (self) name: (_) @_ @local.reference) (scoped_type_identifier path: (self) name: (_) @_ @local.reference)]
  (#set! local.namespace "default type") (#set! local.in "self"))
([
  (scoped_identifier path: [(crate) (super)] name: (_) @_ @local.reference)
  (scoped_type_identifier path: [(crate) (super)] name: (_) @_ @local.reference)
]
  (#set! local.namespace "default type") (#set! local.in "global"))

((token_tree "." . (identifier) @local.member) (#set! local.namespace "field method"))
((token_tree "::" . (identifier) @local.member) (#set! local.namespace "default type method"))
((token_tree ["{" ","] . (identifier) @local.member . ":") (#set! local.namespace "field"))

((attribute (identifier) @_))
((identifier) @_ (#reaches? @_ attribute token_tree))

; Items

([(function_item name: (_) @local.definition.function) (function_signature_item name: (_) @local.definition.function)]
  (#set! local.in "parent"))
([(const_item name: (_) @local.definition.constant) (static_item name: (_) @local.definition.constant)]
  (#set! local.hoisted))
([
  (enum_item name: (_) @local.definition.type) (union_item name: (_) @local.definition.type)
  (struct_item name: (_) @local.definition.type) (trait_item name: (_) @local.definition.type)
  (type_item name: (_) @local.definition.type) (mod_item name: (_) @local.definition.namespace)
]
  (#set! local.namespace "type") (#set! local.in "parent") (#set! local.hoisted))
([
  (struct_item name: (_) @local.definition.type !body)
  (struct_item name: (_) @local.definition.type body: (ordered_field_declaration_list))
]
  (#set! local.namespace "default type") (#set! local.in "parent"))
((mod_item name: (_) @local.definition.namespace !body)
  (#set! local.namespace "type") (#set! local.in "parent") (#set! local.hoisted) (#set! local.rename false))

((macro_definition name: (identifier) @local.definition.macro) (#set! local.namespace "macro") (#set! local.shadows))
(token_binding_pattern name: (metavariable) @local.definition.parameter)

((enum_variant name: (_) @local.definition.constant) (#set! local.namespace "default type") (#set! local.member) (#set! local.in "parent"))
((field_declaration name: (_) @local.definition.field) (#set! local.namespace "field") (#set! local.member "only"))

([(impl_item body: (_ (_ name: (_) @local.definition.constant))) (trait_item body: (_ (_ name: (_) @local.definition.constant)))]
  (#set! local.namespace "method") (#set! local.member "only") (#set! local.in "Self"))
([
  (impl_item body: (_ (_ name: (_) @local.definition.method parameters: (_))))
  (trait_item body: (_ (_ name: (_) @local.definition.method parameters: (_))))
]
  (#set! local.namespace "method") (#set! local.member "only") (#set! local.in "Self"))

; Generic parameters and labels

((type_parameter name: (_) @local.definition.type) (#set! local.namespace "type"))
((const_parameter name: (_) @local.definition.constant) (#set! local.hoisted))
([(lifetime_parameter name: (lifetime (identifier) @local.definition.type)) (for_lifetimes (lifetime (identifier) @local.definition.type))]
  (#set! local.namespace "lifetime"))
([
  (loop_expression (label (identifier) @local.definition.label)) (while_expression (label (identifier) @local.definition.label))
  (for_expression (label (identifier) @local.definition.label)) (block (label (identifier) @local.definition.label))
]
  (#set! local.namespace "label"))

; Bindings. A name with a capital is a constant or a variant. Each `let` makes a new variable; the sides of a `|` share theirs.

((_pattern/identifier) @local.definition.var
  (#match? @local.definition.var "^[^A-Z]"))
((shorthand_field_identifier) @local.definition.var (#set! local.rename "$old: $new"))
((captured_pattern . (identifier) @local.definition.var))

((_pattern/identifier) @local.definition.var
  (#match? @local.definition.var "^[^A-Z]")
  (#reaches? @local.definition.var let_declaration tuple_pattern slice_pattern tuple_struct_pattern struct_pattern field_pattern
    ref_pattern mut_pattern reference_pattern captured_pattern)
  (#set! local.shadows))
((shorthand_field_identifier) @local.definition.var
  (#reaches? @local.definition.var let_declaration tuple_pattern slice_pattern tuple_struct_pattern struct_pattern field_pattern
    reference_pattern)
  (#set! local.shadows) (#set! local.rename "$old: $new"))

(parameter pattern: (identifier) @local.definition.parameter)

; Uses

(use_as_clause path: (identifier) @_)
(extern_crate_declaration name: (identifier) @_)

([(use_as_clause alias: (identifier) @local.definition.import) (extern_crate_declaration alias: (identifier) @local.definition.import)]
  (#set! local.namespace "default type macro") (#set! local.hoisted))
([
  (use_declaration argument: (scoped_identifier name: (identifier) @local.definition.import))
  (use_list [(identifier) @local.definition.import (scoped_identifier name: (identifier) @local.definition.import)])
]
  (#set! local.namespace "default type macro") (#set! local.hoisted) (#set! local.rename "$old as $new"))

; What members belong to, and the types that declarations state

(scoped_identifier path: [(_) @local.owner (generic_type type: (_) @local.owner)] name: (_) @local.owned)
(scoped_type_identifier path: [(_) @local.owner (generic_type type: (_) @local.owner)] name: (_) @local.owned)
(field_expression value: [(identifier) (field_expression)] @local.owner field: (_) @local.owned)
(struct_expression name: (_) @local.owner body: (_ (field_initializer field: (_) @local.owned)))
(struct_pattern type: (_) @local.owner (field_pattern name: (field_identifier) @local.owned))
(token_tree (identifier) @local.owner . ["." "::"] . (identifier) @local.owned)

(parameter
  pattern: (identifier) @local.owned
  type: [
    (type_identifier) @local.owner
    (generic_type type: (_) @local.owner)
    (reference_type type: [(type_identifier) @local.owner (generic_type type: (_) @local.owner)])
  ])
(field_declaration name: (_) @local.owned type: [(type_identifier) @local.owner (generic_type type: (_) @local.owner)])
(let_declaration pattern: (identifier) @local.owned type: [(type_identifier) @local.owner (generic_type type: (_) @local.owner)])
(let_declaration pattern: (identifier) @local.owned !type value: (struct_expression name: (_) @local.owner))
