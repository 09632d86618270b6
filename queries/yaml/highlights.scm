; On one node, the last pattern wins.

[(string_scalar) (double_quote_scalar) (single_quote_scalar) (block_scalar)] @string
(escape_sequence) @constant.character.escape
(integer_scalar) @constant.numeric.integer
(float_scalar) @constant.numeric.float
(boolean_scalar) @constant.builtin.boolean
(null_scalar) @constant.builtin
(comment) @comment

; A key has its colour whatever its type.
(_ key: (flow_node [(plain_scalar (_) @variable.other.member) (double_quote_scalar) @variable.other.member
                    (single_quote_scalar) @variable.other.member]))

(_ key: (flow_node (plain_scalar (string_scalar) @special))
  (#eq? @special "<<"))

[(anchor) (alias)] @label
[(tag) (tag_handle)] @type

[(yaml_directive) (tag_directive) (reserved_directive)] @keyword.directive
(yaml_version) @constant.numeric
[(tag_prefix) (directive_parameter)] @string.special

["," ":" "-" "?"] @punctuation.delimiter
["[" "]" "{" "}"] @punctuation.bracket
["|" ">" "---" "..."] @punctuation.special
