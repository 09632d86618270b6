; A capture belongs to its top-level pattern. A predicate refers to it.

((program (_) @local.scope) (#set! local.hoisted))

(capture name: (identifier) @local.definition.var)
(parameters (capture name: (identifier) @_ @local.reference))
