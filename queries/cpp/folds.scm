; inherits: c

[
  (namespace_definition) (class_specifier) (template_declaration) (export_declaration) (lambda_expression)
  (requires_expression) (field_initializer_list) (raw_string_literal)
] @fold
