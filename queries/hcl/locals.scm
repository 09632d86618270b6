; Only a "for" defines names. The others are the application's.

[(for_expr) (template_for)] @local.scope

(variable_expr (identifier) @local.reference)
(object_elem key: (expression . (variable_expr (identifier) @_) .))

(for_intro (identifier) @local.definition.parameter (expression) @local.definition-value)
(template_for_start (identifier) @local.definition.parameter (expression) @local.definition-value)
