; The outline of a page is its title, its headings, and the elements that have an id.

((element . (start_tag (tag_name) @_name) . (text) @name) @definition.section
  (#match? @_name "^(?i:title|h[1-6])$"))

((_ . (_ (attribute (attribute_name) @_name [(attribute_value) @name (quoted_attribute_value (attribute_value) @name)]))) @definition.field
  (#match? @_name "^(?i:id)$"))
