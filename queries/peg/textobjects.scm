(rule body: (_) @function.inside) @function.around

(((_) @parameter.inside @parameter.around . ","? @parameter.around)
  (#has-parent? @parameter.inside parameters arguments)
  (#not-kind-eq? @parameter.inside comment))

(level) @entry.around

(comment) @comment.inside
(comment)+ @comment.around
