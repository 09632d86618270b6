; On one node the last pattern wins.

(comment) @comment

; Punctuation

["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["," ";" ":" "::"] @punctuation.delimiter
["+" "-" "*" "/" ">" "~" "|" "=" "~=" "|=" "^=" "$=" "*=" "<" "<=" ">="] @operator

; Values

(plain_value) @constant
(string_value) @string
(escape_sequence) @constant.character.escape
(integer_value) @constant.numeric.integer
(float_value) @constant.numeric.float
(unit) @type
(color_value) @string.special
(function_name) @function
(call_expression (function_name) @_name (arguments (plain_value) @string.special.url)
  (#match? @_name "^(?i)url$"))
(important) @keyword

[(property_name) (feature_name)] @variable.other.member
([(property_name) (feature_name) (plain_value) (keyword_query)] @variable
  (#match? @variable "^--"))

; Selectors

[(tag_name) (nesting_selector)] @tag
(universal_selector "*" @tag)
(class_selector ["." (class_name)] @label)
(id_selector ["#" (id_name)] @constant)
(attribute_name) @attribute
(attribute_selector (plain_value) @string)
(pseudo_class_selector (class_name) @attribute)
(pseudo_element_selector "::" . (tag_name) @attribute)
(namespace_selector . (tag_name) @namespace . "|")

; At-rules

[(at_keyword) "@charset" "@namespace" "@media" "@supports" "@scope" "@keyframes"] @keyword.directive
"@import" @keyword.control.import
["and" "or" "not" "only" "of"] @keyword.operator
[(from) "to"] @keyword
"selector" @function
((keyword_query) @constant
  (#not-match? @constant "^--"))
(keyframes_name) @constant
(namespace_name) @namespace
