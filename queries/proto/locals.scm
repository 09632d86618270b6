; The names of messages and enums. One after a dot may be in another file.

(message_body) @local.scope

((message_name (identifier) @local.definition.type)
  (#set! local.member))
((enum_name (identifier) @local.definition.type)
  (#set! local.member))

(message_or_enum_type . (identifier) @local.reference)
(message_or_enum_type "." . (identifier) @local.member)
(extend (full_ident . (identifier) @local.reference))
(extend (full_ident "." . (identifier) @local.member))
