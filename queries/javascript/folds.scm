[
  (function_declaration) (function_expression) (generator_function_declaration) (generator_function)
  (arrow_function) (method_definition) (class_body)
  (statement_block) (switch_body) (switch_case) (switch_default)
  (named_imports) (export_clause) (formal_parameters) (arguments) (parenthesized_expression)
  (object) (object_pattern) (array) (array_pattern) (template_string)
  (jsx_element) (jsx_self_closing_element) (jsx_expression)
  (comment)
] @fold
