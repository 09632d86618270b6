; A brace is level with what it belongs to, on that line or the next.

[
  (declaration_list) (enum_member_declaration_list) (accessor_list) (block) (switch_body)
  (initializer_expression) (collection_expression) (property_pattern_clause) (list_pattern)
  (parameter_list) (argument_list) (bracketed_argument_list) (attribute_argument_list) (attribute_list)
  (parenthesized_expression) (tuple_expression)
  (switch_expression) (anonymous_object_creation_expression) (with_expression)
] @indent

(switch_section) @indent @extend

; A body without braces

([
  (if_statement consequence: (_) @indent)
  (for_statement body: (_) @indent)
  (foreach_statement body: (_) @indent)
  (while_statement body: (_) @indent)
  (do_statement body: (_) @indent)
  (lock_statement (statement) @indent)
  (lambda_expression body: (_) @indent)
]
  (#not-kind-eq? @indent block)
  (#set! scope all))
([(if_statement alternative: (_) @indent) (using_statement body: (_) @indent)]
  (#not-kind-eq? @indent block if_statement using_statement)
  (#set! scope all))

; Continued lines

[(member_access_expression) (conditional_expression) (binary_expression) (switch_expression_arm)] @indent
(invocation_expression function: (member_access_expression)) @indent
([
  (variable_declarator "=" . (_) @indent)
  (assignment_expression right: (_) @indent)
]
  (#not-kind-eq? @indent object_creation_expression implicit_object_creation_expression array_creation_expression
    implicit_array_creation_expression initializer_expression lambda_expression)
  (#set! scope all))
([(arrow_expression_clause) (base_list) (constructor_initializer) (type_parameter_constraints_clause)] @indent
  (#set! scope all))

["}" "]"] @outdent
[(parameter_list ")" @outdent) (argument_list ")" @outdent) (attribute_argument_list ")" @outdent)
 (parenthesized_expression ")" @outdent) (tuple_expression ")" @outdent)]
[(switch_expression "{" @outdent) (anonymous_object_creation_expression "{" @outdent) (with_expression "{" @outdent)]

["#if" "#elif" "#else" "#endif"] @indent.zero

[(verbatim_string_literal) (raw_string_literal) (interpolated_string_expression)] @indent.auto
