; inherits: json

(comment) @comment.inside
(comment)+ @comment.around
