(program [(named_node) (anonymous_node) (grouping) (list)] @function.around)

(parameters (_) @parameter.inside @parameter.around)
(list [(named_node) (anonymous_node) (grouping)] @entry.around)

(comment) @comment.inside
(comment)+ @comment.around
