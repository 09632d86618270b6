; Scopes. A class is none, because its methods do not see the names in its body.

[
  (function_definition) (lambda)
  (list_comprehension) (set_comprehension) (dictionary_comprehension) (generator_expression)
] @local.scope

; Parameters

(parameters (identifier) @local.definition.parameter)
(lambda_parameters (identifier) @local.definition.parameter)
(typed_parameter (identifier) @local.definition.parameter)
(default_parameter name: (identifier) @local.definition.parameter value: (_) @local.definition-value)
(typed_default_parameter name: (identifier) @local.definition.parameter value: (_) @local.definition-value)

(parameters
  [(list_splat_pattern (identifier) @local.definition.parameter) (dictionary_splat_pattern (identifier) @local.definition.parameter)])
(lambda_parameters
  [(list_splat_pattern (identifier) @local.definition.parameter) (dictionary_splat_pattern (identifier) @local.definition.parameter)])
(typed_parameter
  [(list_splat_pattern (identifier) @local.definition.parameter) (dictionary_splat_pattern (identifier) @local.definition.parameter)])

; Other definitions

(assignment left: (identifier) @local.definition.var right: (_) @local.definition-value)
(named_expression name: (identifier) @local.definition.var value: (_) @local.definition-value)
(for_statement left: (identifier) @local.definition.var right: (_) @local.definition-value)
(for_in_clause left: (identifier) @local.definition.var right: (_) @local.definition-value)
(pattern_list (identifier) @local.definition.var)
(tuple_pattern (identifier) @local.definition.var)
(list_pattern (identifier) @local.definition.var)
(as_pattern_target (identifier) @local.definition.var)

(import_statement name: (dotted_name . (identifier) @local.definition.import))
(import_from_statement name: (dotted_name (identifier) @local.definition.import))
(aliased_import alias: (identifier) @local.definition.import)

(class_definition name: (identifier) @local.definition.type)

((function_definition name: (identifier) @local.definition.function)
  (#set! definition.function.scope "parent"))

; References, and the names that are neither: members, and keywords of arguments.

(identifier) @local.reference

(attribute attribute: (identifier) @_)
(keyword_argument name: (identifier) @_)

(class_definition
  body: (block
    [
      (function_definition name: (identifier) @_)
      (decorated_definition definition: (function_definition name: (identifier) @_))
      (expression_statement (assignment left: (identifier) @_))
    ]))
