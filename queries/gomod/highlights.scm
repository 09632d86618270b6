; On one node, the last pattern wins.

["module" "go" "toolchain" "godebug" "require" "tool" "ignore" "exclude" "replace" "retract" "use"] @keyword

[(module_path) (tool)] @namespace
(file_path) @string.special.path
[(version) (go_version) (toolchain_name)] @string
(godebug_key) @variable.other.member
(godebug_value) @string
(escape_sequence) @constant.character.escape
(comment) @comment

["=>" "="] @operator
"," @punctuation.delimiter
["(" ")" "[" "]"] @punctuation.bracket
