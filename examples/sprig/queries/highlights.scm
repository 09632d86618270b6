(name) @variable
(function name: (name) @function)
(call function: (name) @function)
(parameters (name) @variable.parameter)

(number) @constant.numeric
(string) @string
(comment) @comment

["let" "fn" "if" "else" "return"] @keyword
(binary operator: _ @operator)
