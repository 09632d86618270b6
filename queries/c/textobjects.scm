(function_definition body: (_) @function.inside) @function.around

[(struct_specifier body: (_) @class.inside) (union_specifier body: (_) @class.inside) (enum_specifier body: (_) @class.inside)] @class.around

(((_) @parameter.inside @parameter.around . ","? @parameter.around)
  (#has-parent? @parameter.inside parameter_list argument_list)
  (#not-kind-eq? @parameter.inside comment))

(initializer_list [(expression) (initializer_list)] @entry.around)
(initializer_pair value: (_) @entry.inside) @entry.around
[(enumerator) (field_declaration)] @entry.around

(comment) @comment.inside
(comment)+ @comment.around
