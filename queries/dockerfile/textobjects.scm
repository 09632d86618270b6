(_instruction) @function.around
[(shell_command) (json_string_array) (heredoc_block)] @function.inside

[(param) (mount_param) (path)] @parameter.inside @parameter.around
(json_string_array (json_string) @parameter.inside @parameter.around . ","? @parameter.around)

[(env_pair value: (_)? @entry.inside) (label_pair value: (_)? @entry.inside)] @entry.around

(comment) @comment.inside
(comment)+ @comment.around
