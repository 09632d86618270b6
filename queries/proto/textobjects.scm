(message (message_body) @class.inside) @class.around
(enum (enum_body) @class.inside) @class.around
(service "{" . (_)+ @class.inside . "}")
(service) @class.around

(rpc) @function.around
(rpc "{" . (_)+ @function.inside . "}")
(rpc (message_or_enum_type) @parameter.inside @parameter.around)

[(field) (map_field) (oneof_field) (enum_field)] @entry.around

(comment) @comment.inside
(comment)+ @comment.around
