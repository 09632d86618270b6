(block (hunks)? @class.inside) @class.around
(hunk changes: (changes)? @function.inside) @function.around
[(addition) (deletion) (change)]+ @entry.around

(comment) @comment.inside
(comment)+ @comment.around
