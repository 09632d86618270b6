; Variables are global, and may be used before they are set. Targets have names of their own.

[
  (variable_reference (word) @local.reference)
  (substitution_reference text: (word) @local.reference)
  (_ variable: (word) @local.reference)
  (_ variables: (list (word) @local.reference))
]

(_ name: (word) @local.definition.var)

([(prerequisites (word) @local.reference) (variable_assignment target_or_pattern: (list (word) @local.reference))]
  (#set! local.namespace "target"))

((targets (word) @local.definition.function)
  (#set! local.namespace "target"))
