; The layout of gofmt. A switch or select indents only the bodies of its cases.

[
  (block) (literal_value) (field_declaration_list) (interface_type)
  (import_spec_list) (const_declaration) (var_spec_list) (type_declaration)
  (argument_list) (parameter_list) (type_parameter_list) (type_arguments)
  (parenthesized_expression) (index_expression) (slice_expression) (type_conversion_expression)
] @indent

[(expression_case) (type_case) (communication_case) (default_case)] @indent @extend

; Continued lines

[(binary_expression) (selector_expression) (keyed_element) (type_elem) (const_spec) (var_spec)] @indent
(call_expression function: (selector_expression)) @indent
(expression_list "," @_comma) @indent
((_ right: (expression_list) @indent)
  (#set! scope all))

[")" "]"] @outdent
[(block "}" @outdent) (literal_value "}" @outdent) (field_declaration_list "}" @outdent) (interface_type "}" @outdent)]
(labeled_statement label: (_) @outdent)

(raw_string_literal) @indent.auto
