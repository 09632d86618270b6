; On one node the last pattern wins, so each group goes from general to particular.

; Names

(identifier) @variable
(blank_identifier) @variable.builtin
(field_identifier) @variable.other.member
(package_identifier) @namespace
(label_name) @label
(type_identifier) @type

(keyed_element . (literal_element (identifier) @variable.other.member))
(const_spec name: (identifier) @constant)
(parameter_declaration name: (identifier) @variable.parameter)
(variadic_parameter_declaration name: (identifier) @variable.parameter)
(type_parameter_declaration name: (identifier) @type.parameter)

((type_identifier) @type.builtin
  (#any-of? @type.builtin
    "any" "bool" "byte" "comparable" "complex64" "complex128" "error" "float32" "float64"
    "int" "int8" "int16" "int32" "int64" "rune" "string"
    "uint" "uint8" "uint16" "uint32" "uint64" "uintptr"))

; Functions

(function_declaration name: (identifier) @function)
(method_declaration name: (field_identifier) @function.method)
(method_elem name: (field_identifier) @function.method)

(call_expression function: (identifier) @function.call)
(call_expression function: (selector_expression field: (field_identifier) @function.method.call))

((call_expression function: (identifier) @function.builtin)
  (#any-of? @function.builtin
    "append" "cap" "clear" "close" "complex" "copy" "delete" "imag" "len" "make"
    "max" "min" "new" "panic" "print" "println" "real" "recover")
  (#is-not? local))

; A conversion parses as a call.
((call_expression function: (identifier) @type.builtin)
  (#any-of? @type.builtin
    "any" "bool" "byte" "complex64" "complex128" "error" "float32" "float64"
    "int" "int8" "int16" "int32" "int64" "rune" "string"
    "uint" "uint8" "uint16" "uint32" "uint64" "uintptr")
  (#is-not? local))

; Literals

(comment) @comment
((comment) @keyword.directive
  (#match? @keyword.directive "^//go:"))

[(interpreted_string_literal) (raw_string_literal)] @string
(escape_sequence) @constant.character.escape
(rune_literal) @constant.character
(int_literal) @constant.numeric.integer
[(float_literal) (imaginary_literal)] @constant.numeric.float
[(true) (false)] @constant.builtin.boolean
[(nil) (iota)] @constant.builtin

; Keywords

"func" @keyword.function
["package" "import"] @keyword.control.import
["if" "else" "switch" "select" "case" "default"] @keyword.control.conditional
["for" "range"] @keyword.control.repeat
"return" @keyword.control.return
["break" "continue" "goto" (fallthrough_statement) "go" "defer"] @keyword.control
["const" "var" "type" "struct" "interface" "map" "chan"] @keyword.storage.type

; Operators and punctuation

[
  "+" "-" "*" "/" "%" "&" "|" "^" "<<" ">>" "&^"
  "+=" "-=" "*=" "/=" "%=" "&=" "|=" "^=" "<<=" ">>=" "&^="
  "==" "!=" "<" "<=" ">" ">=" "&&" "||" "!"
  "=" ":=" "++" "--" "<-" "~" "..."
] @operator

["." "," ":" ";"] @punctuation.delimiter
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
