; inherits: c

[
  (lambda_expression) (requires_expression) (template_declaration) (catch_clause)
  (for_range_loop) (if_statement) (while_statement) (switch_statement)
] @local.scope

(declaration declarator: (reference_declarator (function_declarator) @local.scope))

(parameter_declaration declarator: (reference_declarator (identifier) @local.definition.parameter))
(optional_parameter_declaration
  declarator: [(identifier) @local.definition.parameter (_ (identifier) @local.definition.parameter)])
(variadic_declarator (identifier) @local.definition.parameter)

(init_declarator (reference_declarator (identifier) @local.definition.var))
(for_range_loop declarator: [(identifier) @local.definition.var (_ (identifier) @local.definition.var)])
(structured_binding_declarator (identifier) @local.definition.var)
(lambda_capture_initializer left: (identifier) @local.definition.var right: (_) @local.definition-value)

; A qualified name is never local.
(qualified_identifier name: (identifier) @_)
