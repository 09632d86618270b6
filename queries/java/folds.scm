[
  (class_body) (interface_body) (enum_body) (annotation_type_body) (module_body)
  (constructor_body) (block) (switch_block) (switch_block_statement_group)
  (formal_parameters) (argument_list) (annotation_argument_list) (resource_specification)
  (array_initializer) (element_value_array_initializer)
  (string_literal) (block_comment)
] @fold

(import_declaration)+ @fold.imports
