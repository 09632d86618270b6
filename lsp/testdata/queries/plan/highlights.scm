["task" "let" "run" "else"] @keyword
["{" "}" ";"] @punctuation
(comment) @comment
(string) @string
(number) @constant.numeric
(yes) @constant.builtin
(task name: (name) @function.method)
