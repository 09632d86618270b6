; Custom properties cascade, so each has one name in the whole style sheet.

((property_name) @local.definition.var
  (#match? @local.definition.var "^--"))
(at_rule (at_keyword) @_rule . (keyword_query) @local.definition.var
  (#eq? @_rule "@property"))

([(plain_value) (feature_name)] @local.reference
  (#match? @local.reference "^--"))
