; On one node the last pattern wins.

[(bare_key) (quoted_key)] @variable.other.member
([(bare_key) (quoted_key)] @type
  (#not-has-ancestor? @type pair))

(string) @string
(escape_sequence) @constant.character.escape
(integer) @constant.numeric.integer
(float) @constant.numeric.float
(boolean) @constant.builtin.boolean
[(offset_date_time) (local_date_time) (local_date) (local_time)] @string.special
(comment) @comment

"=" @operator
["." ","] @punctuation.delimiter
["[" "]" "[[" "]]" "{" "}"] @punctuation.bracket
