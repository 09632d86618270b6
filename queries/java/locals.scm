; Scopes

[
  (class_body) (interface_body) (enum_body) (record_declaration)
  (method_declaration) (constructor_declaration) (lambda_expression)
  (block) (switch_block) (switch_rule) (for_statement) (enhanced_for_statement) (catch_clause)
  (try_with_resources_statement)
] @local.scope

; Definitions. On one node the last pattern wins.

(variable_declarator name: (identifier) @local.definition.var)
(enhanced_for_statement name: (identifier) @local.definition.var)
(resource name: (identifier) @local.definition.var)
(instanceof_expression name: (identifier) @local.definition.var)
(type_pattern (identifier) @local.definition.var)
(record_pattern_component (identifier) @local.definition.var)
(field_declaration declarator: (variable_declarator name: (identifier) @local.definition))

(formal_parameter name: (identifier) @local.definition.parameter)
(spread_parameter (variable_declarator name: (identifier) @local.definition.parameter))
(catch_formal_parameter name: (identifier) @local.definition.parameter)
(inferred_parameters (identifier) @local.definition.parameter)
(lambda_expression parameters: (identifier) @local.definition.parameter)

; References. The name of a member, a package or a label is no expression.

(primary_expression/identifier) @local.reference
(assignment_expression left: (identifier) @local.reference)
