; On one node the last pattern wins, so each group goes from general to particular.

; Names

(identifier) @variable
["this" "base" (discard)] @variable.builtin
(member_access_expression name: (identifier) @variable.other.member)
(member_binding_expression name: (identifier) @variable.other.member)
(property_declaration name: (identifier) @variable.other.member)
(event_declaration name: (identifier) @variable.other.member)
(field_declaration (variable_declaration (variable_declarator name: (identifier) @variable.other.member)))
(event_field_declaration (variable_declaration (variable_declarator name: (identifier) @variable.other.member)))
(initializer_expression (assignment_expression left: (identifier) @variable.other.member))
(anonymous_object_creation_expression (identifier) @variable.other.member . "=")
(with_initializer . (identifier) @variable.other.member)
(subpattern (identifier) @variable.other.member)
(tuple_element name: (identifier) @variable.other.member)

(field_declaration
  (modifier "const")
  (variable_declaration (variable_declarator name: (identifier) @constant)))
(enum_member_declaration name: (identifier) @type.enum.variant)
(labeled_statement (identifier) @label)
(goto_statement "goto" . (identifier) @label)

; Types. A name with a capital before a dot is most often a class.

((member_access_expression expression: (identifier) @type)
  (#match? @type "^[A-Z]"))
((constant_pattern (identifier) @type)
  (#match? @type "^[A-Z]"))

(type/identifier) @type
(_ type: (identifier) @type)
(as_expression right: (identifier) @type)
(generic_name (identifier) @type)
(qualified_name name: (identifier) @type)
(qualified_name qualifier: [(identifier) @namespace (qualified_name name: (identifier) @namespace)])
(alias_qualified_name alias: (identifier) @namespace)
(explicit_interface_specifier (identifier) @type)
(predefined_type) @type.builtin

(class_declaration name: (identifier) @type)
(struct_declaration name: (identifier) @type)
(record_declaration name: (identifier) @type)
(interface_declaration name: (identifier) @type)
(enum_declaration name: (identifier) @type)
(delegate_declaration name: (identifier) @type)
(type_parameter name: (identifier) @type.parameter)
(type_parameter_constraints_clause (identifier) @type.parameter)

(namespace_declaration name: [(identifier) @namespace (qualified_name name: (identifier) @namespace)])
(file_scoped_namespace_declaration name: [(identifier) @namespace (qualified_name name: (identifier) @namespace)])
(using_directive "using" . [(identifier) @namespace (qualified_name name: (identifier) @namespace)] . ";")
(using_directive name: (identifier) @type)
(extern_alias_directive name: (identifier) @namespace)

; Parameters. Those with `params` have no node of their own.

(parameter name: (identifier) @variable.parameter)
(parameter_list name: (identifier) @variable.parameter)
(bracketed_parameter_list name: (identifier) @variable.parameter)
(implicit_parameter) @variable.parameter
(argument name: (identifier) @variable.parameter)
(attribute_argument name: (identifier) @variable.parameter)

; Methods

(method_declaration name: (identifier) @function.method)
(local_function_statement name: (identifier) @function)
(constructor_declaration name: (identifier) @constructor)
(destructor_declaration name: (identifier) @constructor)

(invocation_expression
  function: [
    (identifier) @function.call
    (generic_name (identifier) @function.call)
    (member_access_expression name: [(identifier) @function.method.call (generic_name (identifier) @function.method.call)])
    (conditional_access_expression
      (member_binding_expression
        name: [(identifier) @function.method.call (generic_name (identifier) @function.method.call)]))
  ])

((invocation_expression function: (identifier) @keyword.operator)
  (#eq? @keyword.operator "nameof"))
((type/identifier) @type.builtin
  (#eq? @type.builtin "dynamic"))

(attribute
  name: [(identifier) @attribute (generic_name (identifier) @attribute) (qualified_name name: (identifier) @attribute)])

; Literals and comments

(integer_literal) @constant.numeric.integer
(real_literal) @constant.numeric.float
(boolean_literal) @constant.builtin.boolean
(null_literal) @constant.builtin
(character_literal) @constant.character
[(string_literal) (verbatim_string_literal) (raw_string_literal) (interpolated_string_expression)] @string
(escape_sequence) @constant.character.escape
(interpolation) @none
(interpolation_brace) @punctuation.special
(interpolation_format_clause) @string.special

[(comment) (shebang_directive)] @comment
((comment) @comment.line.documentation
  (#match? @comment.line.documentation "^///([^/]|$)"))

; Directives

[
  "#if" "#elif" "#else" "#endif" "#define" "#undef" "#region" "#endregion" "#pragma" "#nullable" "#line" "#error"
  "#warning" "enable" "disable" "restore" "annotations" "warnings" "warning" "checksum" "hidden" (preproc_tool)
] @keyword.directive

(preproc_arg) @comment
(preproc_define (preproc_arg) @constant)
(preproc_undef (preproc_arg) @constant)
(preproc_tool (preproc_arg) @string)
(preproc_if condition: [(identifier) @constant (_ (identifier) @constant)])
(unary_expression (identifier) @constant)
(preproc_elif condition: [(identifier) @constant (_ (identifier) @constant)])

; Keywords

[
  "get" "set" "init" "add" "remove" "where" "allows" "notnull" "managed" "unmanaged" "lock" "checked" "unchecked"
  "from" "let" "join" "on" "equals" "into" "orderby" "ascending" "descending" "select" "group" "by"
  "assembly" "module" "field" "method" "param" "property" "type" "typevar" "Cdecl" "Stdcall" "Thiscall" "Fastcall"
  "default"
] @keyword

["if" "else" "switch" "case" "when"] @keyword.control.conditional
["for" "foreach" "in" "while" "do" "break" "continue"] @keyword.control.repeat
["return" "yield" "await" "goto"] @keyword.control.return
["try" "catch" "finally" "throw"] @keyword.control.exception
["using" "namespace" "global" "alias"] @keyword.control.import
[
  "new" "is" "as" "with" "and" "or" "not" "typeof" "sizeof" "stackalloc" "__makeref" "__reftype" "__refvalue"
] @keyword.operator
["class" "struct" "record" "interface" "enum" "delegate" "event" "extension" "operator" (implicit_type)] @keyword.storage.type
["ref" "out" "params" "scoped" "readonly" "static" "unsafe" "fixed" "extern" "implicit" "explicit"] @keyword.storage.modifier

(modifier) @keyword.storage.modifier
(modifier _ @keyword.storage.modifier)
(type_parameter "in" @keyword.storage.modifier)
(argument "in" @keyword.storage.modifier)
(switch_section "default" @keyword.control.conditional)

; Operators and punctuation

[
  "=" "+=" "-=" "*=" "/=" "%=" "&=" "^=" "|=" "<<=" ">>=" ">>>=" "??="
  "??" "||" "&&" "|" "^" "&" "==" "!=" "<" ">" "<=" ">=" "<<" ">>" ">>>"
  "+" "-" "*" "/" "%" "!" "~" "++" "--" "?" ".." "=>" "->"
] @operator

[";" "," "." ":" "::"] @punctuation.delimiter
["(" ")" "[" "]" "{" "}"] @punctuation.bracket

(conditional_expression ":" @operator)
(type_argument_list ["<" ">"] @punctuation.bracket)
(type_parameter_list ["<" ">"] @punctuation.bracket)
(function_pointer_type ["<" ">"] @punctuation.bracket)
