(name) @variable
(number) @number
((string) @string (#offset! @string 0 1 0 -1))
(comment) @comment @spell
["let" "fn" "const"] @keyword
(const name: (name) @constant)
(function name: (name) @function)
(function parameter: (name) @variable.parameter)
((name) @function.builtin (#eq? @function.builtin "print") (#is-not? local))
((call callee: (name) @_callee (number) @number.printed) (#eq? @_callee "print") (#is-not? @_callee local))
((comment) @comment.documentation . (function))
(sealed) @sealed
