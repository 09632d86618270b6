[
  (message_body) (enum_body) (oneof) (service) (rpc) (block_lit)
  (field) (oneof_field) (map_field) (enum_field) (option) (reserved) (extensions)
] @indent

["}" "]" ">"] @outdent
