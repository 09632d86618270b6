; On one node, the last pattern wins.

(string) @string
(escape_sequence) @constant.character.escape
(number) @constant.numeric
[(true) (false)] @constant.builtin.boolean
(null) @constant.builtin

(pair key: (string) @variable.other.member)

["," ":"] @punctuation.delimiter
["[" "]" "{" "}"] @punctuation.bracket
