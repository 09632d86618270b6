; An id is defined by its element, and used by links and by the attributes that point at an element.

((attribute (attribute_name) @_name [(attribute_value) @local.definition.var (quoted_attribute_value (attribute_value) @local.definition.var)])
  (#match? @_name "^(?i:id)$"))

((attribute (attribute_name) @_name [(attribute_value) @local.reference (quoted_attribute_value (attribute_value) @local.reference)])
  (#match? @_name "^(?i:for|form|list|headers|popovertarget|aria-(labelledby|describedby|controls|owns|details))$")
  (#set! local.name "\\S+"))

((attribute (attribute_name) @_name [(attribute_value) @local.reference (quoted_attribute_value (attribute_value) @local.reference)])
  (#match? @_name "^(?i:href)$")
  (#set! local.name "^#(.+)"))
