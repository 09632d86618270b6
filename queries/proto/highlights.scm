; On one node the last pattern wins.

(comment) @comment

["syntax" "edition" "package" "option" "reserved" "extensions" "to" "max" "returns"] @keyword
"import" @keyword.control.import
["message" "enum" "oneof" "group" "extend" "service"] @keyword.storage.type
"rpc" @keyword.function
["optional" "repeated" "required" "stream" "weak" "public" "export" "local"] @keyword.storage.modifier

; Names

(package (full_ident) @namespace)
[(message_name) (enum_name) (service_name)] @type
(extend (full_ident) @type)
(message_or_enum_type (identifier) @namespace)
((message_or_enum_type (identifier) @type)
  (#match? @type "^[A-Z]"))
(message_or_enum_type (identifier) @type .)
[(type) (key_type) "map"] @type.builtin
(rpc_name) @function.method

[
  (field (identifier) @variable.other.member)
  (oneof (identifier) @variable.other.member)
  (oneof_field (identifier) @variable.other.member)
  (map_field (identifier) @variable.other.member)
  (field_names (identifier) @variable.other.member)
  (block_lit [(identifier) (full_ident)] @variable.other.member)
]
(enum_field (identifier) @constant)
(constant (full_ident) @constant)

[
  (option [(identifier) (full_ident)] @attribute)
  (field_option [(identifier) (full_ident)] @attribute)
  (enum_value_option [(identifier) (full_ident)] @attribute)
]

; Literals

[(string) "\"proto2\"" "\"proto3\""] @string
(escape_sequence) @constant.character.escape
(int_lit) @constant.numeric.integer
(float_lit) @constant.numeric.float
(bool) @constant.builtin.boolean

["=" "-" "+"] @operator
["(" ")" "[" "]" "{" "}" "<" ">"] @punctuation.bracket
["," ";" ":" "." "/"] @punctuation.delimiter
