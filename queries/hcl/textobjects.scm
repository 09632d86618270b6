(block (body)? @class.inside) @class.around

(function_call (function_arguments)? @function.inside) @function.around
(function_arguments (expression) @parameter.inside @parameter.around . ","? @parameter.around)

[(attribute (expression) @entry.inside) (object_elem val: (_) @entry.inside)] @entry.around
(tuple (expression) @entry.inside @entry.around . ","? @entry.around)

(comment) @comment.inside
(comment)+ @comment.around
