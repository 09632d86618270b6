; On one node, the last pattern wins.

(comment) @comment
(string) @string
(escape_sequence) @constant.character.escape

(named_node (identifier) @type)
(missing_node (identifier) @type)
((identifier) @constant.builtin (#eq? @constant.builtin "ERROR"))
"_" @constant.builtin
"MISSING" @keyword

(field_definition name: (identifier) @variable.other.member)
(negated_field "!" @operator (identifier) @variable.other.member)
(capture) @label
[(quantifier) "."] @operator

(predicate ["#" "."] @function name: (identifier) @function type: (predicate_type) @function)
(parameters (identifier) @constant)
((parameters (identifier) @constant.numeric) (#match? @constant.numeric "^-?[0-9]+$"))
(predicate name: (identifier) @_name parameters: (parameters (string) @string.regexp)
  (#match? @_name "match$"))

[":" "/"] @punctuation.delimiter
["(" ")" "[" "]"] @punctuation.bracket
