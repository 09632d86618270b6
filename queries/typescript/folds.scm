; inherits: javascript

[
  (interface_body) (enum_body) (object_type) (tuple_type) (type_alias_declaration)
  (type_parameters) (type_arguments) (parenthesized_type) (template_literal_type)
] @fold
