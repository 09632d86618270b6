(function_definition body: (_) @function.inside) @function.around

(command argument: (_) @parameter.inside @parameter.around)

(array (_) @entry.inside @entry.around)
(case_item) @entry.around

(comment) @comment.inside
(comment)+ @comment.around
