[(element) (start_tag) (self_closing_tag)] @indent
[(script_element) (style_element)] @indent @extend

(end_tag) @outdent
[(start_tag ">" @outdent) (self_closing_tag "/>" @outdent)]

; An element whose end tag has not been written goes on, unless it is void.
((element (start_tag (tag_name) @_name)) @indent @extend
  (#not-match? @_name "^(?i:area|base|basefont|bgsound|br|col|embed|frame|hr|img|input|keygen|link|meta|param|source|track|wbr)$"))
(end_tag) @extend.prevent-once

[(comment) (quoted_attribute_value)] @indent.auto
((element (start_tag (tag_name) @_name)) @indent.auto
  (#match? @_name "^(?i:pre|textarea)$"))
