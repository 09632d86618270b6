; On one node, the last pattern wins.

; Names

(identifier) @variable

((identifier) @constant
  (#match? @constant "^[A-Z][A-Z0-9_]+$"))

((identifier) @variable.builtin
  (#any-of? @variable.builtin "self" "_G" "_ENV" "_VERSION"))

((identifier) @namespace.builtin
  (#any-of? @namespace.builtin "coroutine" "debug" "io" "math" "os" "package" "string" "table" "utf8" "bit" "bit32" "jit")
  (#is-not? local))

(parameters name: (identifier) @variable.parameter)
(vararg_expression) @variable.parameter

(dot_index_expression field: (identifier) @variable.other.member)
(field . name: (identifier) @variable.other.member)
(field "[" name: (identifier) @variable)

(attribute (identifier) @attribute)
(label_statement (identifier) @label)
(goto_statement (identifier) @label)

; Functions

(function_declaration name: [(identifier) @function (dot_index_expression field: (identifier) @function)])
(function_call name: [(identifier) @function.call (dot_index_expression field: (identifier) @function.call)])
(method_index_expression method: (identifier) @function.method)
(field name: (identifier) @function value: (function_definition))

(assignment_statement
  (variable_list . name: [(identifier) @function (dot_index_expression field: (identifier) @function)])
  (expression_list . value: (function_definition)))

(function_call
  name: (identifier) @function.builtin
  (#any-of? @function.builtin
    "assert" "collectgarbage" "dofile" "error" "getfenv" "getmetatable" "ipairs" "load" "loadfile" "loadstring" "module" "next" "pairs"
    "pcall" "print" "rawequal" "rawget" "rawlen" "rawset" "require" "select" "setfenv" "setmetatable" "tonumber" "tostring" "type"
    "unpack" "warn" "xpcall")
  (#is-not? local))

; Literals and comments

(nil) @constant.builtin
[(true) (false)] @constant.builtin.boolean
(number) @constant.numeric
(string) @string
(escape_sequence) @constant.character.escape

(comment) @comment
(hash_bang_line) @keyword.directive

; Keywords

["local" "global"] @keyword.storage
["do" "end"] @keyword
["and" "or" "not"] @keyword.operator
["goto" (break_statement)] @keyword.control
"return" @keyword.control.return
"function" @keyword.function
["if" "then" "elseif" "else"] @keyword.control.conditional
["for" "in" "while" "repeat" "until"] @keyword.control.repeat

(if_statement "end" @keyword.control.conditional)
(for_statement ["do" "end"] @keyword.control.repeat)
(while_statement ["do" "end"] @keyword.control.repeat)
(function_declaration "end" @keyword.function)
(function_definition "end" @keyword.function)

; Operators and punctuation

["=" "+" "-" "*" "/" "//" "%" "^" "#" ".." "==" "~=" "<" "<=" ">" ">=" "&" "|" "~" "<<" ">>"] @operator
["," ";" "." ":" "::"] @punctuation.delimiter
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
(attribute ["<" ">"] @punctuation.bracket)
