; Entities, in a namespace for each of their two sorts.

(GEDecl (Name) @local.definition.constant)
(EntityRef (Name) @local.reference)

((PEDecl (Name) @local.definition.constant) (#set! local.namespace "parameter"))
((PEReference (Name) @local.reference) (#set! local.namespace "parameter"))
