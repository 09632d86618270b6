; On one node the last pattern wins, so each group goes from general to particular.

; Names

(identifier) @variable
(attribute attribute: (identifier) @variable.other.member)

((identifier) @type
  (#match? @type "^_*[A-Z]"))
((identifier) @constant
  (#match? @constant "^_*[A-Z][A-Z0-9_]+$"))

(type (identifier) @type)
(generic_type (identifier) @type)
(class_definition name: (identifier) @type)

(import_statement name: (dotted_name (identifier) @namespace))
(import_statement name: (aliased_import name: (dotted_name (identifier) @namespace)))
(import_statement name: (aliased_import alias: (identifier) @namespace))
(import_from_statement module_name: (dotted_name (identifier) @namespace))
(relative_import (dotted_name (identifier) @namespace))

; Parameters

(parameters (identifier) @variable.parameter)
(lambda_parameters (identifier) @variable.parameter)
(typed_parameter (identifier) @variable.parameter)
(default_parameter name: (identifier) @variable.parameter)
(typed_default_parameter name: (identifier) @variable.parameter)
(parameters [(list_splat_pattern (identifier) @variable.parameter) (dictionary_splat_pattern (identifier) @variable.parameter)])
(lambda_parameters [(list_splat_pattern (identifier) @variable.parameter) (dictionary_splat_pattern (identifier) @variable.parameter)])
(typed_parameter [(list_splat_pattern (identifier) @variable.parameter) (dictionary_splat_pattern (identifier) @variable.parameter)])
(keyword_argument name: (identifier) @variable.parameter)

; Functions

(function_definition name: (identifier) @function)
(call function: (identifier) @function.call)
(call function: (attribute attribute: (identifier) @function.method.call))

((call function: [(identifier) @constructor (attribute attribute: (identifier) @constructor)])
  (#match? @constructor "^_*[A-Z]"))

; Built-in names

((call function: (identifier) @function.builtin)
  (#any-of? @function.builtin
    "abs" "aiter" "all" "anext" "any" "ascii" "bin" "breakpoint" "callable" "chr" "classmethod" "compile"
    "delattr" "dir" "divmod" "enumerate" "eval" "exec" "filter" "format" "getattr" "globals" "hasattr"
    "hash" "help" "hex" "id" "input" "isinstance" "issubclass" "iter" "len" "locals" "map" "max" "min"
    "next" "oct" "open" "ord" "pow" "print" "property" "range" "repr" "reversed" "round" "setattr"
    "slice" "sorted" "staticmethod" "sum" "super" "vars" "zip" "__import__")
  (#is-not? local))

((identifier) @type.builtin
  (#any-of? @type.builtin
    "bool" "bytearray" "bytes" "complex" "dict" "float" "frozenset" "int" "list" "memoryview"
    "object" "set" "str" "tuple" "type")
  (#not-has-parent? @type.builtin attribute keyword_argument)
  (#is-not? local))

((identifier) @variable.builtin
  (#any-of? @variable.builtin "self" "cls"))

((identifier) @constant.builtin
  (#any-of? @constant.builtin "NotImplemented" "Ellipsis" "__debug__" "__file__" "__name__"))

; Literals

(comment) @comment
(string) @string
[(escape_sequence) (escape_interpolation)] @constant.character.escape
(interpolation) @none
[(format_specifier) (type_conversion)] @string.special
(integer) @constant.numeric.integer
(float) @constant.numeric.float
[(true) (false)] @constant.builtin.boolean
[(none) (ellipsis)] @constant.builtin

; Keywords

["def" "lambda"] @keyword.function
["class" "type"] @keyword.storage.type
["global" "nonlocal"] @keyword.storage.modifier
["import" "from" "as" "__future__"] @keyword.control.import
["if" "elif" "else" "match" "case"] @keyword.control.conditional
["for" "while"] @keyword.control.repeat
["return" "yield"] @keyword.control.return
["try" "except" "except*" "finally" "raise" "assert"] @keyword.control.exception
["break" "continue" "pass" "with" "async" "await" "del"] @keyword.control
["and" "or" "not" "in" "is" "not in" "is not"] @keyword.operator

(for_statement "in" @keyword.control.repeat)
(for_in_clause "in" @keyword.control.repeat)
(yield "from" @keyword.control.return)
(raise_statement "from" @keyword.control.exception)
(as_pattern "as" @keyword.control)

; Operators and punctuation

[
  "+" "-" "*" "/" "//" "%" "**" "@" "&" "|" "^" "~" "<<" ">>"
  "+=" "-=" "*=" "/=" "//=" "%=" "**=" "@=" "&=" "|=" "^=" "<<=" ">>="
  "==" "!=" "<" "<=" ">" ">=" "=" ":=" "->"
] @operator

["." "," ":" ";"] @punctuation.delimiter
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
(interpolation ["{" "}"] @punctuation.special)
(format_expression ["{" "}"] @punctuation.special)
(line_continuation) @punctuation.special

; Decorators

(decorator "@" @attribute)
(decorator
  [
    (identifier) @attribute
    (attribute attribute: (identifier) @attribute)
    (call function: [(identifier) @attribute (attribute attribute: (identifier) @attribute)])
  ])
