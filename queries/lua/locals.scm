; Scopes. The condition of a repeat sees the names of its body.

[(function_declaration) (function_definition)] @local.scope
[(do_statement) (while_statement) (repeat_statement) (for_statement) (elseif_statement) (else_statement)] @local.scope
(if_statement consequence: (block) @local.scope)

; References

(expression/identifier) @local.reference
(function_call name: (identifier) @local.reference)
(_ table: (identifier) @local.reference)

; Globals. To assign to a name that is no local makes one.

((assignment_statement (variable_list name: (identifier) @local.definition.var))
  (#set! local.assigns)
  (#set! local.in "global"))

((function_declaration name: (identifier) @local.definition.function)
  (#set! local.assigns)
  (#set! local.in "global"))

; Locals. Each makes a new name, which its own initial value does not see.

((variable_declaration (variable_list name: (identifier) @local.definition.var))
  (#set! local.shadows)
  (#set! local.hoisted false))

((variable_declaration (assignment_statement (variable_list name: (identifier) @local.definition.var) (expression_list) @local.definition-value))
  (#set! local.shadows)
  (#set! local.hoisted false))

((function_declaration "local" name: (identifier) @local.definition.function)
  (#set! definition.function.scope "parent")
  (#set! local.shadows)
  (#set! local.hoisted false))

(parameters name: (identifier) @local.definition.parameter)
(for_numeric_clause name: (identifier) @local.definition.var)
(for_numeric_clause start: (_) @local.outer end: (_) @local.outer step: (_)? @local.outer)
(for_generic_clause (variable_list name: (identifier) @local.definition.var))
(for_generic_clause (expression_list) @local.outer)

; Fields and labels

(dot_index_expression field: (identifier) @local.member)
(method_index_expression method: (identifier) @local.member)

((label_statement (identifier) @local.definition.label)
  (#set! local.namespace "label")
  (#set! local.hoisted))

((goto_statement (identifier) @local.reference.label)
  (#set! local.namespace "label"))
