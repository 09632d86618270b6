; On one node the last pattern wins, so each group goes from general to particular.

; Names. By convention, a capital starts a class, and all capitals are a constant.

(identifier) @variable
(field_access field: (identifier) @variable.other.member)
(field_declaration declarator: (variable_declarator name: (identifier) @variable.other.member))
(scoped_identifier (identifier) @namespace)
(package_declaration (identifier) @namespace)
(import_declaration "static" (scoped_identifier name: (identifier) @function.method))
(module_declaration name: (identifier) @namespace)

((identifier) @type
  (#match? @type "^[A-Z]"))
((identifier) @constant
  (#match? @constant "^_*[A-Z][A-Z0-9_]+$"))

(enum_constant name: (identifier) @type.enum.variant)
(constant_declaration declarator: (variable_declarator name: (identifier) @constant))
[(this) (super) (underscore_pattern)] @variable.builtin
(labeled_statement (identifier) @label)
(break_statement (identifier) @label)
(continue_statement (identifier) @label)

; Types

(type_identifier) @type
((scoped_type_identifier (type_identifier) @namespace)
  (#match? @namespace "^[a-z]"))
(type_parameter (type_identifier) @type.parameter)
[(integral_type) (floating_point_type) (boolean_type) (void_type)] @type.builtin

(class_declaration name: (identifier) @type)
(interface_declaration name: (identifier) @type)
(enum_declaration name: (identifier) @type)
(record_declaration name: (identifier) @type)
(annotation_type_declaration name: (identifier) @type)
(record_pattern (identifier) @type)

; Parameters

(formal_parameter name: (identifier) @variable.parameter)
(spread_parameter (variable_declarator name: (identifier) @variable.parameter))
(catch_formal_parameter name: (identifier) @variable.parameter)
(inferred_parameters (identifier) @variable.parameter)
(lambda_expression parameters: (identifier) @variable.parameter)

; Methods

(method_declaration name: (identifier) @function.method)
(annotation_type_element_declaration name: (identifier) @function.method)
(method_invocation name: (identifier) @function.method.call)
(method_reference "::" (identifier) @function.method)
(constructor_declaration name: (identifier) @constructor)
(compact_constructor_declaration name: (identifier) @constructor)

; Annotations

"@" @attribute
(annotation name: [(identifier) @attribute (scoped_identifier name: (identifier) @attribute)])
(marker_annotation name: [(identifier) @attribute (scoped_identifier name: (identifier) @attribute)])
(element_value_pair key: (identifier) @variable.other.member)

; Literals and comments

[(decimal_integer_literal) (hex_integer_literal) (octal_integer_literal) (binary_integer_literal)] @constant.numeric.integer
[(decimal_floating_point_literal) (hex_floating_point_literal)] @constant.numeric.float
[(true) (false)] @constant.builtin.boolean
(null_literal) @constant.builtin
(character_literal) @constant.character
(string_literal) @string
(escape_sequence) @constant.character.escape

(line_comment) @comment.line
(block_comment) @comment.block
((line_comment) @comment.line.documentation
  (#match? @comment.line.documentation "^///([^/]|$)"))
((block_comment) @comment.block.documentation
  (#match? @comment.block.documentation "^/[*][*][^/]"))

; Keywords

["assert" "extends" "implements" "permits" "throws"] @keyword
["if" "else" "switch" "case" "default" "when"] @keyword.control.conditional
["for" "while" "do" "break" "continue"] @keyword.control.repeat
["return" "yield"] @keyword.control.return
["try" "catch" "finally" "throw"] @keyword.control.exception
["package" "import" "module" "open" "requires" "transitive" "exports" "opens" "uses" "provides" "to" "with"]
  @keyword.control.import
["new" "instanceof"] @keyword.operator
["class" "interface" "enum" "record" "@interface"] @keyword.storage.type
[
  "public" "protected" "private" "abstract" "static" "final" "strictfp" "synchronized" "native" "transient" "volatile"
  "sealed" "non-sealed"
] @keyword.storage.modifier

(modifiers "default" @keyword.storage.modifier)
(wildcard (super) @keyword)
((type_identifier) @keyword.storage.type
  (#eq? @keyword.storage.type "var"))
((switch_label (identifier) @keyword.control.conditional)
  (#eq? @keyword.control.conditional "default"))

; Operators and punctuation

[
  "=" "+=" "-=" "*=" "/=" "%=" "&=" "^=" "|=" "<<=" ">>=" ">>>="
  "||" "&&" "|" "^" "&" "==" "!=" "<" ">" "<=" ">=" "<<" ">>" ">>>"
  "+" "-" "*" "/" "%" "!" "~" "++" "--" "?" "->" "..."
] @operator

[";" "," "." ":" "::"] @punctuation.delimiter
["(" ")" "[" "]" "{" "}"] @punctuation.bracket

(ternary_expression ":" @operator)
(type_arguments ["<" ">"] @punctuation.bracket)
(type_parameters ["<" ">"] @punctuation.bracket)
(string_interpolation ["\\{" "}"] @punctuation.special)
