[(function_definition body: (_) @function.inside) (lambda body: (_) @function.inside)] @function.around
(decorated_definition definition: (function_definition)) @function.around

(class_definition body: (_) @class.inside) @class.around
(decorated_definition definition: (class_definition)) @class.around

((function_definition name: (_) @_name body: (_) @test.inside) @test.around
  (#match? @_name "^test"))

(((_) @parameter.inside @parameter.around . ","? @parameter.around)
  (#has-parent? @parameter.inside parameters lambda_parameters argument_list)
  (#not-kind-eq? @parameter.inside comment))

[(list (expression) @entry.around) (tuple (expression) @entry.around) (set (expression) @entry.around)]
(pair value: (_) @entry.inside) @entry.around

(comment) @comment.inside
(comment)+ @comment.around
