; On one node the last pattern wins, so each group goes from general to particular.

; Names. By convention, a capital starts a type or a variant, and all capitals are a constant.

(identifier) @variable
[(field_identifier) (shorthand_field_identifier)] @variable.other.member
(shorthand_field_initializer (identifier) @variable.other.member)
(metavariable) @variable.parameter
(self) @variable.builtin

(mod_item name: (identifier) @namespace)
(extern_crate_declaration (identifier) @namespace)
(scoped_identifier path: [(identifier) @namespace (scoped_identifier name: (identifier) @namespace)])
(scoped_type_identifier path: [(identifier) @namespace (scoped_identifier name: (identifier) @namespace)])
(scoped_use_list path: [(identifier) @namespace (scoped_identifier name: (identifier) @namespace)])
(use_wildcard [(identifier) @namespace (scoped_identifier name: (identifier) @namespace)])

(parameter pattern: [(identifier) @variable.parameter (_ (identifier) @variable.parameter)])
(closure_parameters [(identifier) @variable.parameter (_ (identifier) @variable.parameter)])

; Functions

(call_expression
  function: [
    (identifier) @function.call
    (scoped_identifier name: (identifier) @function.call)
    (field_expression field: (field_identifier) @function.method.call)
  ])
(generic_function
  function: [
    (identifier) @function.call
    (scoped_identifier name: (identifier) @function.call)
    (field_expression field: (field_identifier) @function.method.call)
  ])

; The arguments of a macro are bare tokens, so a name there is told by its neighbours.

(token_tree "." . (identifier) @variable.other.member)
(token_tree (identifier) @namespace . "::")
(token_tree (identifier) @function.call . (token_tree . "("))
(token_tree (identifier) @function.macro . "!" @function.macro . (token_tree))

; Types and constants

((identifier) @type
  (#match? @type "^[A-Z]"))
((identifier) @constant
  (#match? @constant "^_*[A-Z][A-Z0-9_]+$"))
((identifier) @type.enum.variant.builtin
  (#any-of? @type.enum.variant.builtin "Some" "None" "Ok" "Err"))

(type_identifier) @type
(type_parameter name: (type_identifier) @type.parameter)
[(primitive_type) (never_type) (fragment_specifier)] @type.builtin
((type_identifier) @type.builtin
  (#eq? @type.builtin "Self"))
((identifier) @type.builtin
  (#eq? @type.builtin "Self"))

(enum_variant name: (identifier) @type.enum.variant)
(const_item name: (identifier) @constant)
(static_item name: (identifier) @constant)
(const_parameter name: (identifier) @constant)
(function_item name: (identifier) @function)
(function_signature_item name: (identifier) @function)

(lifetime ["'" (identifier)] @label)
(label ["'" (identifier)] @label)

; Literals and comments

(integer_literal) @constant.numeric.integer
(float_literal) @constant.numeric.float
(boolean_literal) @constant.builtin.boolean
(char_literal) @constant.character
[(string_literal) (raw_string_literal)] @string
(escape_sequence) @constant.character.escape

(frontmatter) @punctuation.special
(frontmatter_content) @none
[(line_comment) (shebang)] @comment.line
(block_comment) @comment.block
(line_comment doc: (_)) @comment.line.documentation
(block_comment doc: (_)) @comment.block.documentation

; Keywords

["where" "async" "gen" "try" "box" "do" "yeet" (crate) (super)] @keyword
["if" "else" "match"] @keyword.control.conditional
["loop" "while" "in" "break" "continue"] @keyword.control.repeat
["return" "await" "yield"] @keyword.control.return
["use" "mod" "extern"] @keyword.control.import
"as" @keyword.operator
["fn" "macro" "macro_rules!"] @keyword.function
["let" "const" "static" "type" "struct" "enum" "union" "trait" "impl"] @keyword.storage.type
["pub" "unsafe" "safe" "auto" "dyn" "move" "ref" "raw" (mutable_specifier)] @keyword.storage.modifier
"for" @keyword
"default" @keyword.storage.modifier

(for_expression "for" @keyword.control.repeat)
(use_as_clause "as" @keyword.control.import)
(token_tree ["default" "union" "gen"] @variable)
((token_tree (identifier) @keyword)
  (#any-of? @keyword "dyn" "else" "extern" "in" "move" "ref"))

; Operators and punctuation

[
  "=" "+=" "-=" "*=" "/=" "%=" "^=" "&=" "|=" "<<=" ">>="
  "||" "&&" "==" "!=" "<" ">" "<=" ">=" "|" "^" "&" "<<" ">>" "+" "-" "*" "%"
  "?" "@" "~" ".." "..=" "..." "->" "=>"
] @operator

(binary_expression "/" @operator)
(token_tree "/" @operator)
(unary_expression "!" @operator)
(impl_item "!" @operator)
"_" @variable.builtin

[";" "," "." ":" "::"] @punctuation.delimiter
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
"$" @punctuation.special

(type_arguments ["<" ">"] @punctuation.bracket)
(type_parameters ["<" ">"] @punctuation.bracket)
(bracketed_type ["<" ">"] @punctuation.bracket)
(for_lifetimes ["<" ">"] @punctuation.bracket)
(use_bounds ["<" ">"] @punctuation.bracket)
(closure_parameters "|" @punctuation.bracket)

; Macros and attributes

(macro_definition name: (identifier) @function.macro)
(macro_invocation
  macro: [(identifier) @function.macro (scoped_identifier name: (identifier) @function.macro)]
  "!" @function.macro)

(attribute_item ["#" "[" "]"] @attribute)
(inner_attribute_item ["#" "!" "[" "]"] @attribute)
(attribute . [(identifier) @attribute (scoped_identifier (identifier) @attribute)])
