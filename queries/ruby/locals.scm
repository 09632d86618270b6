; Scopes. A block sees the variables around it, and a definition does not.

([(method) (singleton_method) (class) (singleton_class) (module)] @local.scope
  (#set! local.scope-inherits false))
[(lambda) (block) (do_block)] @local.scope

; Only parameters have a colour to hand on. An assignment never hides one.

(_variable/identifier) @local.reference
(variable_reference_pattern name: (identifier) @local.reference)

(method_parameters (identifier) @local.definition.parameter)
(lambda_parameters (identifier) @local.definition.parameter)
(block_parameters (identifier) @local.definition.parameter)
(destructured_parameter (identifier) @local.definition.parameter)
(optional_parameter name: (identifier) @local.definition.parameter)
(keyword_parameter name: (identifier) @local.definition.parameter)
(splat_parameter name: (identifier) @local.definition.parameter)
(hash_splat_parameter name: (identifier) @local.definition.parameter)
(block_parameter name: (identifier) @local.definition.parameter)
