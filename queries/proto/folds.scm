[(message_body) (enum_body) (oneof) (service) (rpc) (field) (block_lit) (comment)] @fold

(import)+ @fold.imports
