; A template's parameters are local to it.

(rule) @local.scope
(parameters (identifier) @local.definition.variable.parameter)
(identifier) @local.reference

; These names are not references.
(field name: (identifier) @_)
(alias name: (identifier) @_)
(level name: (identifier) @_)
(level_reference level: (identifier) @_)
