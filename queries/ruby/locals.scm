; Scopes. A block sees the variables around it, and a definition does not.

([(method) (singleton_method) (class) (singleton_class) (module)] @local.scope
  (#set! local.scope-inherits false))
[(lambda) (block) (do_block)] @local.scope

(singleton_method object: (_) @local.outer)
(singleton_class value: (_) @local.outer)
(superclass) @local.outer

; References. On one node the last pattern wins, so these come before the definitions.

(_variable/identifier) @local.reference
(variable_reference_pattern name: (identifier) @local.reference)
(call receiver: (_) method: (identifier) @local.member)

((pair key: (hash_key_symbol) @local.reference !value)
  (#set! local.rename "$old: $new"))

; Parameters

(method_parameters (identifier) @local.definition.parameter)
(lambda_parameters (identifier) @local.definition.parameter)
(block_parameters (identifier) @local.definition.parameter)
(destructured_parameter (identifier) @local.definition.parameter)
(optional_parameter name: (identifier) @local.definition.parameter)
(keyword_parameter name: (identifier) @local.definition.parameter)
(splat_parameter name: (identifier) @local.definition.parameter)
(hash_splat_parameter name: (identifier) @local.definition.parameter)
(block_parameter name: (identifier) @local.definition.parameter)

; The first assignment to a name makes a variable.

([
  (assignment left: (identifier) @local.definition.var)
  (operator_assignment left: (identifier) @local.definition.var)
  (left_assignment_list (identifier) @local.definition.var)
  (destructured_left_assignment (identifier) @local.definition.var)
  (rest_assignment (identifier) @local.definition.var)
  (for pattern: (identifier) @local.definition.var)
  (exception_variable (identifier) @local.definition.var)
  (as_pattern name: (identifier) @local.definition.var)
  (_pattern_expr_basic/identifier) @local.definition.var
]
  (#set! local.assigns)
  (#set! local.hoisted false))

((keyword_pattern key: (hash_key_symbol) @local.definition.var !value)
  (#set! local.assigns)
  (#set! local.hoisted false)
  (#set! local.rename "$old: $new"))
