; On one node the last pattern wins, so each group goes from general to particular.

; Names

(identifier) @variable
((identifier) @constant
  (#match? @constant "^_*[A-Z][A-Z0-9_]+$"))
(field_identifier) @variable.other.member
(statement_identifier) @label
(type_identifier) @type
[(primitive_type) (sized_type_specifier)] @type.builtin
(enumerator name: (identifier) @type.enum.variant)

(parameter_list (identifier) @variable.parameter)
(preproc_params (identifier) @variable.parameter)
(parameter_declaration
  declarator: [
    (identifier) @variable.parameter
    (_ declarator: (identifier) @variable.parameter)
    (_ declarator: (_ declarator: (identifier) @variable.parameter))
  ])

; A macro's argument, as in `va_arg(list, int)`.
((argument_list (identifier) @type.builtin)
  (#any-of? @type.builtin "void" "char" "int" "float" "double" "bool" "size_t"))

; Functions and macros

(function_declarator declarator: (identifier) @function)
(call_expression function: (identifier) @function.call)
(call_expression function: (field_expression field: (field_identifier) @function.method.call))
(preproc_function_def name: (identifier) @function.macro)
(preproc_def name: (identifier) @constant)
(macro_type_specifier name: (identifier) @type)

(macro_modifier name: (identifier) @attribute)
(attribute [prefix: (identifier) name: (identifier)] @attribute)
(attribute_specifier (argument_list [(identifier) @attribute (call_expression function: (identifier) @attribute)]))
(ms_declspec_modifier (identifier) @attribute)

; Literals

(comment) @comment
[(string_literal) (system_lib_string)] @string
(char_literal) @constant.character
(escape_sequence) @constant.character.escape
(number_literal) @constant.numeric
[(true) (false)] @constant.builtin.boolean
(null) @constant.builtin

; Keywords

["if" "else" "switch" "case" "default"] @keyword.control.conditional
["for" "while" "do"] @keyword.control.repeat
"return" @keyword.control.return
["break" "continue" "goto"] @keyword.control
["__try" "__except" "__finally" "__leave"] @keyword.control.exception
["struct" "union" "enum" "typedef"] @keyword.storage.type
["sizeof" "offsetof" "alignof" "_Alignof" "_alignof" "__alignof" "__alignof__" "_Generic" "__real__" "__imag__"] @keyword.operator
["asm" "__asm" "__asm__" "__extension__" "__attribute" "__attribute__" "__declspec" "__based"] @keyword

[
  (storage_class_specifier) (type_qualifier) (gnu_asm_qualifier) (ms_call_modifier) (ms_pointer_modifier)
  "extern" "static" "alignas" "_Alignas"
] @keyword.storage.modifier

((identifier) @keyword
  (#any-of? @keyword "static_assert" "_Static_assert" "typeof" "typeof_unqual" "__typeof" "__typeof__" "_Atomic" "_BitInt"))

[
  "#if" "#ifdef" "#ifndef" "#elif" "#elifdef" "#elifndef" "#else" "#endif" "#define" "#include" "defined"
  (preproc_directive)
] @keyword.directive

; Punctuation

[
  "+" "-" "*" "/" "%" "++" "--" "&" "|" "^" "~" "<<" ">>" "!" "&&" "||" "==" "!=" "<" ">" "<=" ">="
  "=" "+=" "-=" "*=" "/=" "%=" "&=" "|=" "^=" "<<=" ">>=" "->" "?" "..."
] @operator
["," ";" "." ":" "::"] @punctuation.delimiter
["(" ")" "[" "]" "{" "}" "[[" "]]"] @punctuation.bracket
(conditional_expression ":" @operator)
