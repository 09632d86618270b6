; On one node the last pattern wins, but a reference replaces no other sort of name until `@_` cancels that.

(rule) @local.scope
(identifier) @local.reference

((rule name: (identifier) @local.definition.function) (#set! local.in "parent"))
(parameters (identifier) @local.definition.parameter)

; A level is a member of its cluster.
((level name: (identifier) @local.definition.field) (#set! local.member "only") (#set! local.namespace "level"))
((level_reference cluster: (_) @local.owner level: (identifier) @local.member @local.owned) (#set! local.namespace "level"))

; The names of declarations and fields are no rules. An alias names a kind, which a rule of that name has too.
(declaration name: (identifier) @_)
(field name: (identifier) @_)

((declaration name: (identifier) @_name argument: (identifier) @local.definition.constant)
  (#eq? @_name "flags"))
