(rule_set (block) @class.inside) @class.around
(keyframes_statement (keyframe_block_list) @function.inside) @function.around

(declaration ":" . [(_) ","]+ @entry.inside) @entry.around
(arguments (_) @parameter.inside @parameter.around . ","? @parameter.around)

(comment) @comment.inside
(comment)+ @comment.around
