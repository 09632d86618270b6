(word) @variable
(list name: (word) @function)
(comment) @comment
