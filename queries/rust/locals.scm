; Scopes

[
  (function_item) (function_signature_item) (function_type) (closure_expression) (macro_rule)
  (block) (if_expression) (while_expression) (for_expression) (match_arm)
] @local.scope

; Definitions. On one node the last pattern wins. A name with a capital is a constant or a variant.

((_pattern/identifier) @local.definition.var
  (#match? @local.definition.var "^[^A-Z]"))
(shorthand_field_identifier) @local.definition.var

; In `let a = a + 1`, the second a is still the earlier one.
(let_declaration pattern: (identifier) @local.definition.var value: (_) @local.definition-value)
(let_condition pattern: (_ (identifier) @local.definition.var .) value: (_) @local.definition-value)
(for_expression pattern: (identifier) @local.definition.var value: (_) @local.definition-value)

(parameter pattern: [(identifier) @local.definition.parameter (_ !type (identifier) @local.definition.parameter)])
(closure_parameters [(identifier) @local.definition.parameter (_ !type (identifier) @local.definition.parameter)])

; References. In a macro's arguments, a name after a dot is none.

(_expression/identifier) @local.reference
(call_expression function: (identifier) @local.reference)
(generic_function function: (identifier) @local.reference)
(token_tree (identifier) @local.reference)
(token_tree ["." "::"] . (identifier) @_)
