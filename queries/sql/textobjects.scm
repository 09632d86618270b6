[(create_function (function_body) @function.inside) (create_procedure (function_body) @function.inside)] @function.around
(create_trigger (block)? @function.inside) @function.around

(create_table (column_definitions) @class.inside) @class.around
(create_type [(column_definitions) (enum_elements)] @class.inside) @class.around

(function_arguments (function_argument) @parameter.inside @parameter.around . ","? @parameter.around)
(invocation (term) @parameter.inside @parameter.around . ","? @parameter.around)

(select_expression (term) @entry.inside @entry.around . ","? @entry.around)
(column_definitions (column_definition) @entry.inside @entry.around . ","? @entry.around)
(list (_) @entry.inside @entry.around . ","? @entry.around)

[(comment) (marginalia)] @comment.inside
[(comment)+ (marginalia)] @comment.around
