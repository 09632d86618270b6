; The layout of Prettier.

[
  (statement_block) (class_body) (switch_body) (object) (object_pattern) (array) (array_pattern)
  (arguments) (formal_parameters) (named_imports) (export_clause) (parenthesized_expression)
  (subscript_expression) (computed_property_name) (template_substitution)
  (jsx_element) (jsx_opening_element) (jsx_self_closing_element) (jsx_expression)
] @indent

[(switch_case) (switch_default)] @indent @extend

; A body without braces

([
  (if_statement consequence: (_) @indent)
  (for_statement body: (_) @indent)
  (for_in_statement body: (_) @indent)
  (while_statement body: (_) @indent)
  (do_statement body: (_) @indent)
  (with_statement body: (_) @indent)
  (arrow_function body: (_) @indent)
]
  (#not-kind-eq? @indent statement_block)
  (#set! scope all))
((else_clause (statement) @indent)
  (#not-kind-eq? @indent statement_block if_statement)
  (#set! scope all))

; Continued lines. After "=", "=>" or the "(" of a condition, the operands of an operator are level with each other.

[
  (lexical_declaration) (variable_declaration) (variable_declarator) (assignment_expression) (augmented_assignment_expression)
  (pair) (field_definition) (assignment_pattern) (object_assignment_pattern) (return_statement) (throw_statement)
  (member_expression) (ternary_expression)
] @indent
(call_expression function: (member_expression)) @indent
[
  (arguments (binary_expression) @indent)
  (array (binary_expression) @indent)
  (expression_statement (binary_expression) @indent)
  (jsx_expression (binary_expression) @indent)
]

; What follows a "?" or ":" that starts a line is laid out from there.
((ternary_expression condition: (_) @_condition "?" @_sign consequence: (_) @align @anchor)
  (#not-same-line? @_condition @_sign))
((ternary_expression condition: (_) @_condition "?" @_sign alternative: (_) @align @anchor)
  (#not-same-line? @_condition @_sign)
  (#not-kind-eq? @align ternary_expression))

["}" "]" "/>" (jsx_closing_element)] @outdent
[(arguments ")" @outdent) (formal_parameters ")" @outdent) (parenthesized_expression ")" @outdent) (jsx_opening_element ">" @outdent)]
(for_statement [initializer: (_) condition: (_) increment: (_)] @indent
  (#set! scope header))

(template_string) @indent.auto

; The stars of a documentation comment line up.
((comment) @indent.align
  (#match? @indent.align "^/\\*(\\*|\\s*\\n\\s*\\*)"))
