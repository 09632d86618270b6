[
  (declaration_list) (enum_declaration_list) (use_list) (property_hook_list) (namespace_use_group)
  (compound_statement) (switch_block) (match_block)
  (formal_parameters) (arguments) (array_creation_expression) (list_literal) (attribute_group)
  (parenthesized_expression) (subscript_expression) (anonymous_function_use_clause)
] @indent

[(case_statement) (default_statement) (colon_block)] @indent @extend
[(break_statement) (continue_statement) (return_statement)] @extend.prevent-once

; A statement that goes on over several lines.
[
  (assignment_expression) (augmented_assignment_expression) (binary_expression) (conditional_expression)
  (member_call_expression) (nullsafe_member_call_expression) (arrow_function)
] @indent

; A body without braces.
((_ body: [(expression_statement) (echo_statement) (return_statement) (break_statement) (continue_statement)] @indent)
  (#set! scope all))

[")" "]" "}" "endswitch"] @outdent

[(string) (encapsed_string) (heredoc) (nowdoc) (comment) (text)] @indent.auto
