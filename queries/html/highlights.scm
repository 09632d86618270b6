; On one node, the last pattern wins.

; An end tag with no start tag is usual in a fragment, such as a block of Markdown.
[(tag_name) (erroneous_end_tag_name)] @tag
(attribute_name) @attribute
[(attribute_value) (quoted_attribute_value)] @string
(entity) @constant.character.escape
(comment) @comment
(doctype) @keyword.directive

["<" ">" "</" "/>" "<!"] @tag.delimiter
"=" @punctuation.delimiter

((attribute (attribute_name) @_name [(attribute_value) @string.special.url (quoted_attribute_value (attribute_value) @string.special.url)])
  (#match? @_name "^(?i:href|src|action|formaction|poster|cite)$"))

((element . (start_tag (tag_name) @_name) (text) @markup.heading)
  (#match? @_name "^(?i:title|h[1-6])$"))

((element . (start_tag (tag_name) @_name) (text) @markup.bold)
  (#any-of? @_name "b" "strong" "B" "STRONG"))

((element . (start_tag (tag_name) @_name) (text) @markup.italic)
  (#any-of? @_name "i" "em" "I" "EM"))
