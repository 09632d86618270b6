; A variable is global unless its function declares it. Functions have names of their own.

(function_definition) @local.scope

((variable_name) @local.reference
  (#not-match? @local.reference "^[0-9]"))

; In an index and in the head of a loop, a plain word is a variable.
(subscript index: (word) @local.reference)
([(binary_expression (word) @local.reference) (unary_expression (word) @local.reference) (postfix_expression (word) @local.reference)]
  (#has-ancestor? @local.reference c_style_for_statement subscript))

([(variable_assignment name: (variable_name) @local.definition.var) (for_statement variable: (_) @local.definition.var)]
  (#set! local.assigns)
  (#set! local.in "global"))

((command name: (_) @_command argument: (word) @local.definition.var)
  (#any-of? @_command "read" "mapfile" "readarray")
  (#match? @local.definition.var "^[A-Za-z_][A-Za-z0-9_]*$")
  (#set! local.assigns)
  (#set! local.in "global"))

(declaration_command
  ["local" "declare" "typeset"]
  [(variable_name) @local.definition.var (variable_assignment name: (variable_name) @local.definition.var)])

((command_name (word) @local.reference)
  (#set! local.namespace "function"))

((function_definition name: (word) @local.definition.function)
  (#set! definition.function.scope "parent")
  (#set! local.in "global")
  (#set! local.namespace "function"))
