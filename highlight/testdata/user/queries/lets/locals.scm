[(function) (block)] @local.scope
((sealed) @local.scope (#set! local.scope-inherits false))

(let name: (name) @local.definition value: (_) @local.definition-value)
(const name: (name) @local.definition)
(function parameter: (name) @local.definition)

(name) @local.reference
