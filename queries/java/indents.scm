[
  (class_body) (interface_body) (enum_body) (annotation_type_body) (module_body) (constructor_body) (block) (switch_block)
  (array_initializer) (element_value_array_initializer) (argument_list) (annotation_argument_list)
  (resource_specification) (parenthesized_expression) (array_access) (type_parameters) (type_arguments)
] @indent

(switch_block_statement_group) @indent @extend
((formal_parameters) @indent.align
  (#set! indent.open_delimiter "("))

; A body without braces

([
  (if_statement consequence: _ @indent)
  (for_statement body: _ @indent)
  (enhanced_for_statement body: _ @indent)
  (while_statement body: _ @indent)
  (do_statement body: _ @indent)
  (lambda_expression body: (_) @indent)
]
  (#not-kind-eq? @indent block)
  (#set! scope all))
((if_statement alternative: _ @indent)
  (#not-kind-eq? @indent block if_statement)
  (#set! scope all))

; Continued lines

[
  (variable_declarator) (assignment_expression) (return_statement) (throw_statement) (assert_statement) (switch_rule)
  (ternary_expression) (field_access) (method_invocation) (element_value_pair)
] @indent
([(superclass) (super_interfaces) (extends_interfaces) (permits) (throws)] @indent
  (#set! scope all))
(for_statement [condition: (_) update: (_)] @indent
  (#set! scope header))

["}" "]" ")"] @outdent

(string_literal) @indent.auto

; The stars of a comment line up.
((block_comment) @indent.align
  (#match? @indent.align "^/\\*(\\*|[^\\n]*\\n\\s*\\*)"))
