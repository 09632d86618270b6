; An alias names the latest anchor before it in its document.

(document) @local.scope
((anchor_name) @local.definition.var (#set! local.shadows) (#set! local.hoisted false))
(alias_name) @local.reference
