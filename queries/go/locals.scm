; Scopes. A signature is one too, so that its parameters end with it.

[
  (function_declaration) (method_declaration) (func_literal) (function_type) (method_elem)
  (block) (if_statement) (for_statement)
  (expression_switch_statement) (type_switch_statement)
  (expression_case) (type_case) (communication_case) (default_case)
] @local.scope

; Definitions

(parameter_declaration name: (identifier) @local.definition.parameter)
(variadic_parameter_declaration name: (identifier) @local.definition.parameter)

((function_declaration name: (identifier) @local.definition.function)
  (#set! definition.function.scope "parent"))

(const_spec name: (identifier) @local.definition.constant)
(type_switch_statement alias: (expression_list (identifier) @local.definition.var))
(receive_statement left: (expression_list (identifier) @local.definition.var) ":=")

; In `len := len(s)`, the second len is still the built-in one.
(short_var_declaration
  left: (expression_list (identifier) @local.definition.var)
  right: (expression_list) @local.definition-value)

(var_spec
  name: (identifier) @local.definition.var
  value: (expression_list)? @local.definition-value)

(range_clause
  left: (expression_list (identifier) @local.definition.var)
  ":="
  right: (_) @local.definition-value)

; References. A name before a colon in a literal is most often a field.

(identifier) @local.reference
(keyed_element . (literal_element (identifier) @_))
