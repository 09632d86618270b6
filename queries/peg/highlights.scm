; On one node, the last pattern wins.

(comment) @comment
(identifier) @variable

(literal) @string
(pattern) @string.regexp
(character_class) @constant.character
[(escape_sequence) (pattern_escape)] @constant.character.escape
(end) @constant.builtin

((identifier) @constant.builtin
  (#any-of? @constant.builtin "newline" "sameline" "aligned" "deeper" "bound" "margins" "some_margins" "super" "inherited"
    "caseless_bound" "any_bound" "heredocs")
  (#is-not? local))

; The suffix of "select"i, unless a rule has that name.
((identifier) @string.special
  (#eq? @string.special "i")
  (#is-not? local))

(declaration "@" @keyword.directive name: (identifier) @keyword.directive)
(rule name: (identifier) @function)
(parameters (identifier) @variable.parameter)
(field name: (identifier) @variable.other.member)
(alias name: (identifier) @type)
(level name: (identifier) @label)
(level_reference level: (identifier) @label)

(application name: (identifier) @function)
(application name: (identifier) @function.builtin
  (#any-of? @function.builtin
    "nested" "alone" "indented" "hanging" "with" "without" "when" "behind" "bind" "below" "invalid" "margin" "hang" "sep" "list"))

["cluster" "left" "right"] @keyword
["=" "/" "|" "&" "!" "~" "?" "*" "+" "*?" "->"] @operator
["," ";" ":" "."] @punctuation.delimiter
["(" ")" "{" "}"] @punctuation.bracket
(inclusion ["{" "}"] @punctuation.special)
