; On one node the last pattern wins, so each group goes from general to particular.

; Names

[(identifier) (shorthand_property_identifier) (shorthand_property_identifier_pattern)] @variable
[(property_identifier) (private_property_identifier)] @variable.other.member
(statement_identifier) @label

([(identifier) (shorthand_property_identifier) (shorthand_property_identifier_pattern)] @type
  (#match? @type "^_*[A-Z]"))
([(identifier) (shorthand_property_identifier) (shorthand_property_identifier_pattern)] @constant
  (#match? @constant "^_*[A-Z][A-Z0-9_]+$"))

(class_declaration name: (identifier) @type)
(class name: (identifier) @type)
(class_heritage (identifier) @type)
(namespace_import (identifier) @namespace)
(namespace_export (identifier) @namespace)

; Parameters

(arrow_function parameter: (identifier) @variable.parameter)
(formal_parameters (identifier) @variable.parameter)
([
  (shorthand_property_identifier_pattern) @variable.parameter
  (array_pattern (identifier) @variable.parameter)
  (pair_pattern value: (identifier) @variable.parameter)
  (assignment_pattern left: (identifier) @variable.parameter)
  (rest_pattern (identifier) @variable.parameter)
]
  (#reaches? @variable.parameter formal_parameters
    array_pattern object_pattern pair_pattern assignment_pattern object_assignment_pattern rest_pattern))

; Functions

(function_declaration name: (identifier) @function)
(function_expression name: (identifier) @function)
(generator_function_declaration name: (identifier) @function)
(generator_function name: (identifier) @function)
(method_definition name: [(property_identifier) (private_property_identifier)] @function.method)

(variable_declarator
  name: (identifier) @function
  value: [(arrow_function) (function_expression) (generator_function)])
(assignment_expression
  left: [(identifier) @function (member_expression property: (_) @function.method)]
  right: [(arrow_function) (function_expression) (generator_function)])
(pair
  key: (property_identifier) @function.method
  value: [(arrow_function) (function_expression) (generator_function)])
(field_definition
  property: [(property_identifier) (private_property_identifier)] @function.method
  value: [(arrow_function) (function_expression) (generator_function)])

(call_expression function: [(identifier) @function.call (member_expression property: (_) @function.method.call)])

(new_expression constructor: [(identifier) @constructor (member_expression property: (_) @constructor)])
((class_body (method_definition name: (property_identifier) @constructor))
  (#eq? @constructor "constructor"))

; Built-in names

[(this) (super)] @variable.builtin
(meta_property ["new" "target" "import" "meta"] @variable.builtin)

((identifier) @variable.builtin
  (#any-of? @variable.builtin
    "arguments" "console" "document" "exports" "globalThis" "module" "process" "window" "__dirname" "__filename")
  (#is-not? local))

((identifier) @type.builtin
  (#any-of? @type.builtin
    "AggregateError" "Array" "ArrayBuffer" "Atomics" "BigInt" "BigInt64Array" "BigUint64Array" "Boolean" "DataView"
    "Date" "Error" "EvalError" "FinalizationRegistry" "Float32Array" "Float64Array" "Function" "Int16Array"
    "Int32Array" "Int8Array" "Intl" "JSON" "Map" "Math" "Number" "Object" "Promise" "Proxy" "RangeError"
    "ReferenceError" "Reflect" "RegExp" "Set" "SharedArrayBuffer" "String" "Symbol" "SyntaxError" "TypeError"
    "URIError" "Uint16Array" "Uint32Array" "Uint8Array" "Uint8ClampedArray" "WeakMap" "WeakRef" "WeakSet")
  (#is-not? local))

((call_expression function: (identifier) @function.builtin)
  (#any-of? @function.builtin
    "decodeURI" "decodeURIComponent" "encodeURI" "encodeURIComponent" "eval" "isFinite" "isNaN" "parseFloat"
    "parseInt" "require")
  (#is-not? local))

((identifier) @constant.builtin
  (#any-of? @constant.builtin "Infinity" "NaN"))

; Literals

[(null) (undefined)] @constant.builtin
[(true) (false)] @constant.builtin.boolean
(number) @constant.numeric
[(string) (template_string)] @string
[(escape_sequence) (html_character_reference)] @constant.character.escape
(regex) @string.regexp
[(comment) (html_comment) (hash_bang_line)] @comment

; Keywords

["async" "debugger" "extends" "with"] @keyword
["if" "else" "switch" "case" "default"] @keyword.control.conditional
["for" "of" "while" "do" "break" "continue"] @keyword.control.repeat
["return" "yield" "await"] @keyword.control.return
["try" "catch" "finally" "throw"] @keyword.control.exception
["import" "export" "from" "as" "assert" "defer" "source"] @keyword.control.import
["delete" "in" "instanceof" "typeof" "void"] @keyword.operator
["class" "const" "let" "using" "var"] @keyword.storage.type
["accessor" "get" "set" "static"] @keyword.storage.modifier
"function" @keyword.function

(new_expression "new" @keyword.operator)
(for_in_statement "in" @keyword.control.repeat)
(export_statement "default" @keyword.control.import)
(import_attribute "with" @keyword.control.import)

; Operators and punctuation

[
  "=" "+=" "-=" "*=" "/=" "%=" "**=" "<<=" ">>=" ">>>=" "&=" "^=" "|=" "&&=" "||=" "??="
  "??" "||" "&&" "|" "^" "&" "==" "!=" "===" "!==" "<" ">" "<=" ">=" "<<" ">>" ">>>"
  "+" "-" "*" "/" "%" "**" "!" "~" "++" "--" "=>" "..." "?"
] @operator

[";" "," "." ":" (optional_chain)] @punctuation.delimiter
["(" ")" "[" "]" "{" "}"] @punctuation.bracket

(ternary_expression ":" @operator)
(regex "/" @string.regexp)
(template_substitution ["${" "}"] @punctuation.special)

; Decorators

"@" @attribute
(decorator
  [
    (identifier) @attribute
    (member_expression property: (_) @attribute)
    (call_expression function: [(identifier) @attribute (member_expression property: (_) @attribute)])
  ])

; JSX. A tag in lower case is an element of the page; any other is a component.

(jsx_opening_element name: [(identifier) @constructor (member_expression property: (_) @constructor)])
(jsx_closing_element name: [(identifier) @constructor (member_expression property: (_) @constructor)])
(jsx_self_closing_element name: [(identifier) @constructor (member_expression property: (_) @constructor)])

([
  (jsx_opening_element name: (identifier) @tag)
  (jsx_closing_element name: (identifier) @tag)
  (jsx_self_closing_element name: (identifier) @tag)
]
  (#match? @tag "^[a-z]"))

(jsx_namespace_name (identifier) @tag)
(jsx_attribute [(property_identifier) @attribute (jsx_namespace_name (identifier) @attribute)])

(jsx_opening_element ["<" ">"] @punctuation.bracket)
(jsx_closing_element ["</" ">"] @punctuation.bracket)
(jsx_self_closing_element ["<" "/>"] @punctuation.bracket)
