; On one node the last pattern wins.

(comment) @comment

; Names

(variable_expr (identifier) @variable)
((variable_expr (identifier) @variable.builtin)
  (#any-of? @variable.builtin "var" "local" "module" "data" "path" "terraform" "each" "count" "self"))
[(for_intro (identifier) @variable.parameter) (template_for_start (identifier) @variable.parameter)]

[(attribute (identifier) @variable.other.member) (get_attr (identifier) @variable.other.member)]
(object_elem key: (expression . (variable_expr (identifier) @variable.other.member) .))
(function_call (identifier) @function)

(block (identifier) @type)
(config_file (body (block . (identifier) @keyword)))

; Terraform's constraints on types
((attribute (identifier) @_name (expression (variable_expr (identifier) @type.builtin)))
  (#eq? @_name "type")
  (#any-of? @type.builtin "string" "number" "bool" "any" "list" "map"))
([
  (function_arguments (expression . (variable_expr (identifier) @type.builtin) .))
  (object_elem val: (expression . (variable_expr (identifier) @type.builtin) .))
]
  (#any-of? @type.builtin "string" "number" "bool" "any"))

; Values

[(numeric_lit) (legacy_index)] @constant.numeric
(bool_lit) @constant.builtin.boolean
(null_lit) @constant.builtin

[(string_lit) (quoted_template) (template_literal)] @string
[(template_interpolation) (template_if_intro) (template_for_start)] @none
(heredoc_identifier) @label

; Keywords and punctuation

["if" "else" "endif"] @keyword.control.conditional
["for" "in" "endfor"] @keyword.control.repeat

["=" "=>" "?" "||" "&&" "==" "!=" "<" "<=" ">" ">=" "+" "-" "*" "/" "%" "!" ".*" "[*]" (ellipsis) (heredoc_start)] @operator
["." "," ":"] @punctuation.delimiter
(conditional ":" @operator)

["(" ")" "[" "]" (block_start) (block_end) (tuple_start) (tuple_end) (object_start) (object_end)] @punctuation.bracket
[
  (template_interpolation_start) (template_interpolation_end) (template_directive_start) (template_directive_end) (strip_marker)
] @punctuation.special
