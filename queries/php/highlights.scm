; On one node the last pattern wins, so each group goes from general to particular.

; Names. One that stands alone is a constant.

(expression/name) @constant
(expression/qualified_name (name) @constant)
(expression/relative_name (name) @constant)
(const_element . (name) @constant)
(class_constant_access_expression "::" . (name) @constant)
(enum_case name: (name) @type.enum.variant)
(namespace_name (name) @namespace)
(named_label_statement (name) @label)
(goto_statement (name) @label)

((expression/name) @constant.builtin
  (#match? @constant.builtin "^__[A-Z_]+__$"))

; Variables

[(variable_name) (dynamic_variable_name)] @variable
(dynamic_variable_name [(name) @variable (subscript_expression . (name) @variable)])
(encapsed_string (subscript_expression (variable_name) . (name) @string))
((variable_name) @variable.builtin
  (#any-of? @variable.builtin
    "$this" "$GLOBALS" "$_SERVER" "$_GET" "$_POST" "$_FILES" "$_COOKIE" "$_SESSION" "$_REQUEST" "$_ENV"))

(simple_parameter name: (variable_name) @variable.parameter)
(variadic_parameter name: (variable_name) @variable.parameter)
(property_promotion_parameter name: [(variable_name) @variable.parameter (by_ref (variable_name) @variable.parameter)])
(argument name: (name) @variable.parameter)

(property_element name: (variable_name) @variable.other.member)
(member_access_expression name: (name) @variable.other.member)
(nullsafe_member_access_expression name: (name) @variable.other.member)
(scoped_property_access_expression name: (variable_name) @variable.other.member)

; Types

(class_declaration name: (name) @type)
(interface_declaration name: (name) @type)
(trait_declaration name: (name) @type)
(enum_declaration name: (name) @type)

((name) @type
  (#has-parent? @type
    named_type base_clause class_interface_clause use_declaration namespace_use_clause object_creation_expression))
([(qualified_name (name) @type) (relative_name (name) @type)] @_name
  (#has-parent? @_name
    named_type base_clause class_interface_clause use_declaration namespace_use_clause object_creation_expression))

(use_instead_of_clause (name) @type)
(binary_expression operator: "instanceof" right: [(name) @type (qualified_name (name) @type)])
(class_constant_access_expression . [(name) @type (qualified_name (name) @type)])
(scoped_call_expression scope: [(name) @type (qualified_name (name) @type)])
(scoped_property_access_expression scope: [(name) @type (qualified_name (name) @type)])

[(primitive_type) (bottom_type) (cast_type)] @type.builtin
(relative_scope) @variable.builtin
([(named_type (name) @type.builtin) (object_creation_expression (name) @type.builtin)]
  (#any-of? @type.builtin "self" "parent" "static"))

(attribute [(name) @attribute (qualified_name (name) @attribute)])

; Functions

(function_definition name: (name) @function)
(function_call_expression function: [(name) @function.call (qualified_name (name) @function.call) (relative_name (name) @function.call)])
(method_declaration name: (name) @function.method)
(member_call_expression name: (name) @function.method.call)
(nullsafe_member_call_expression name: (name) @function.method.call)
(scoped_call_expression name: (name) @function.method.call)
(use_as_clause (name) @function.method)

(namespace_use_clause type: "function" [(name) @function (qualified_name (name) @function)])
(namespace_use_clause type: "const" [(name) @constant (qualified_name (name) @constant)])

((method_declaration name: (name) @constructor)
  (#eq? @constructor "__construct"))
((function_call_expression function: (name) @function.builtin)
  (#any-of? @function.builtin "isset" "empty" "eval" "exit" "die" "__halt_compiler"))
((expression/name) @function.builtin
  (#any-of? @function.builtin "exit" "die"))
["array" "list" "unset" "exit"] @function.builtin
(primitive_type "array" @type.builtin)

; Literals and comments

(integer) @constant.numeric.integer
(float) @constant.numeric.float
(boolean) @constant.builtin.boolean
(null) @constant.builtin
[(string) (encapsed_string) (heredoc_body) (nowdoc_body)] @string
(shell_command_expression) @string.special
[(heredoc_start) (heredoc_end)] @label
(escape_sequence) @constant.character.escape

(comment) @comment.line
((comment) @comment.block
  (#match? @comment.block "^/[*]"))
((comment) @comment.block.documentation
  (#match? @comment.block.documentation "^/[*][*][^/]"))

; Keywords

[(php_tag) (php_end_tag)] @tag
["echo" "print" "declare" "enddeclare" "extends" "implements" "insteadof" "as"] @keyword
["if" "elseif" "else" "endif" "switch" "case" "default" "endswitch" "match"] @keyword.control.conditional
["for" "endfor" "foreach" "endforeach" "while" "endwhile" "do" "break" "continue" "goto"] @keyword.control.repeat
["return" "yield" "yield from"] @keyword.control.return
["try" "catch" "finally" "throw"] @keyword.control.exception
["namespace" "use" "include" "include_once" "require" "require_once"] @keyword.control.import
["new" "clone" "instanceof" "and" "or" "xor"] @keyword.operator
["function" "fn"] @keyword.function
["class" "interface" "trait" "enum" "const" "global"] @keyword.storage.type
["public" "protected" "private" "abstract" "final" "readonly" (var_modifier) (operation)] @keyword.storage.modifier
["ticks" "encoding" "strict_types"] @attribute

(static_modifier) @keyword.storage.modifier
(function_static_declaration "static" @keyword.storage.modifier)
((property_hook (name) @keyword.function)
  (#any-of? @keyword.function "get" "set"))
((class_constant_access_expression "::" . (name) @keyword)
  (#eq? @keyword "class"))

; Operators and punctuation

[
  "=" "+=" "-=" "*=" "/=" "%=" "**=" ".=" "<<=" ">>=" "&=" "^=" "|=" "??="
  "??" "||" "&&" "|" "^" "&" "==" "!=" "<>" "===" "!==" "<=>" "<" "<=" ">" ">=" "|>" "." "<<" ">>" "<<<"
  "+" "-" "*" "/" "%" "**" "!" "~" "@" "++" "--" "?" "=>" "..."
] @operator

[";" "," ":" "::" "->" "?->" "\\"] @punctuation.delimiter
["(" ")" "[" "]" "{" "}" "#["] @punctuation.bracket

(conditional_expression ":" @operator)
(encapsed_string ["{" "}"] @punctuation.special)
(heredoc_body ["{" "}"] @punctuation.special)
