; Scopes. Those of types hold the parameters of their primary constructors.

[
  (class_declaration) (struct_declaration) (record_declaration) (extension_declaration) (delegate_declaration)
  (method_declaration) (constructor_declaration) (indexer_declaration) (operator_declaration)
  (conversion_operator_declaration) (local_function_statement) (lambda_expression) (anonymous_method_expression)
  (block) (for_statement) (foreach_statement) (using_statement) (fixed_statement) (catch_clause) (switch_body)
  (switch_expression_arm) (query_expression)
] @local.scope

; Definitions. On one node the last pattern wins.

(variable_declarator name: (identifier) @local.definition.var)
(tuple_pattern name: (identifier) @local.definition.var)
(declaration_expression name: (identifier) @local.definition.var)
(declaration_pattern name: (identifier) @local.definition.var)
(recursive_pattern name: (identifier) @local.definition.var)
(list_pattern name: (identifier) @local.definition.var)
(parenthesized_variable_designation name: (identifier) @local.definition.var)
(foreach_statement left: (identifier) @local.definition.var)
(catch_declaration name: (identifier) @local.definition.var)
(from_clause name: (identifier) @local.definition.var)
(let_clause . (identifier) @local.definition.var)
(field_declaration (variable_declaration (variable_declarator name: (identifier) @local.definition)))

(parameter name: (identifier) @local.definition.parameter)
(parameter_list name: (identifier) @local.definition.parameter)
(bracketed_parameter_list name: (identifier) @local.definition.parameter)
(implicit_parameter) @local.definition.parameter

; References. The name of a member, a type or an argument is no expression.

(lvalue_expression/identifier) @local.reference
(constant_pattern (identifier) @local.reference)
