; An element stands for a function, and an attribute for a parameter.

(element (content)? @function.inside) @function.around
(Attribute (AttValue) @parameter.inside) @parameter.around

(Comment) @comment.inside @comment.around
