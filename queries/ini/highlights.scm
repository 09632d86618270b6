; On one node, the last pattern wins.

(section_name (text) @type)
(setting_name) @variable.other.member
(comment) @comment

(setting_value) @string
((setting_value) @constant.numeric
  (#match? @constant.numeric "^[-+]?([0-9]+([.][0-9]+)?|0x[0-9A-Fa-f]+)$"))
((setting_value) @constant.builtin.boolean
  (#match? @constant.builtin.boolean "^(?i:true|false|yes|no|on|off)$"))

["=" ":"] @operator
["[" "]"] @punctuation.bracket
