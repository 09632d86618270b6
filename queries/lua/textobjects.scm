[(function_declaration body: (_)? @function.inside) (function_definition body: (_)? @function.inside)] @function.around

; Lua has no classes: a table stands for one.
(table_constructor "{" . [(field) (comment) "," ";"]* @class.inside) @class.around

((function_call name: (identifier) @_name arguments: (arguments (function_definition body: (_)? @test.inside))) @test.around
  (#any-of? @_name "describe" "it" "test"))

(((_) @parameter.inside @parameter.around . ","? @parameter.around)
  (#has-parent? @parameter.inside parameters arguments)
  (#not-kind-eq? @parameter.inside comment))

(field value: (_) @entry.inside) @entry.around

(comment content: (_) @comment.inside)
(comment)+ @comment.around
