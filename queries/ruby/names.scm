; Scopes. A block sees the variables around it, and a definition does not.

([(method) (singleton_method)] @local.scope
  (#set! local.scope-inherits false))
([(class) (singleton_class) (module)] @local.scope
  (#set! local.scope-inherits false) (#set! local.scope-name "class"))
[(lambda) (block) (do_block)] @local.scope

(singleton_method object: (_) @local.outer)
(singleton_class value: (_) @local.outer)
(superclass) @local.outer

; References

(_variable/identifier) @local.reference
(variable_reference_pattern name: (identifier) @local.reference)

((pair key: (hash_key_symbol) @local.reference !value)
  (#set! local.rename false))

; Parameters

(method_parameters (identifier) @local.definition.parameter)
(lambda_parameters (identifier) @local.definition.parameter)
(block_parameters (identifier) @local.definition.parameter)
(destructured_parameter (identifier) @local.definition.parameter)
(optional_parameter name: (identifier) @local.definition.parameter)
(splat_parameter name: (identifier) @local.definition.parameter)
(hash_splat_parameter name: (identifier) @local.definition.parameter)
(block_parameter name: (identifier) @local.definition.parameter)

; Callers spell the name of a keyword parameter.
((keyword_parameter name: (identifier) @local.definition.parameter)
  (#set! local.rename false))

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
  (#set! local.assigns) (#set! local.hoisted false))

((keyword_pattern key: (hash_key_symbol) @local.definition.var !value)
  (#set! local.assigns) (#set! local.hoisted false) (#set! local.rename false))

; Methods, constants and the variables of an object. Symbols and other files may name them, so none is renamed.

([(method name: (_) @local.definition.method) (singleton_method name: (_) @local.definition.method)]
  (#set! local.in "parent") (#set! local.namespace "method") (#set! local.rename false))
([(call !receiver method: (identifier) @local.reference) (call receiver: (self) method: (identifier) @local.reference)]
  (#set! local.in "class") (#set! local.namespace "method"))

((constant) @local.reference
  (#set! local.in "global") (#set! local.namespace "constant"))
([
  (class name: [(constant) @local.definition.type (scope_resolution name: (constant) @local.definition.type)])
  (module name: [(constant) @local.definition.namespace (scope_resolution name: (constant) @local.definition.namespace)])
  (assignment left: (constant) @local.definition.constant)
]
  (#set! local.in "global") (#set! local.namespace "constant") (#set! local.rename false))

([(instance_variable) (class_variable)] @local.reference
  (#set! local.in "class"))
((_ left: [(instance_variable) (class_variable)] @local.definition.field ["=" "||="])
  (#set! local.in "class") (#set! local.hoisted) (#set! local.rename false))
