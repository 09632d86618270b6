; The outline of a style sheet is its rules, the conditions around them, and its custom properties.

(rule_set (selectors) @name) @definition.class
(keyframes_statement [(keyframes_name) (string_value)] @name) @definition.function
(media_statement "@media" . (_) @name (block)) @definition.module
(supports_statement "@supports" . (_) @name (block)) @definition.module
(at_rule (at_keyword) @name (block)) @definition.module

((declaration (property_name) @name) @definition.variable
  (#match? @name "^--"))
