; inherits: javascript

[
  (interface_body) (enum_body) (object_type) (tuple_type) (parenthesized_type) (type_parameters) (type_arguments)
  (lookup_type) (index_signature)
  (type_alias_declaration) (public_field_definition) (property_signature) (required_parameter) (optional_parameter)
  (conditional_type)
] @indent

([(class_heritage) (extends_type_clause)] @indent
  (#set! scope all))

[(type_parameters ">" @outdent) (type_arguments ">" @outdent) (parenthesized_type ")" @outdent)]

; An alternative on a line of its own is laid out from after its sign.
((union_type "|" . (object_type) @align @anchor) @_union
  (#match? @_union "(^|\\n\\s*)\\| \\{"))
((conditional_type left: (_) @_left "?" @_sign consequence: (_) @align @anchor)
  (#not-same-line? @_left @_sign))

(template_literal_type) @indent.auto
