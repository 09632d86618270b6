; inherits: c
; The body of a namespace is not indented.

[(template_parameter_list) (template_argument_list) (requirement_seq) (alias_declaration) (concept_definition)] @indent
[(template_parameter_list ">" @outdent) (template_argument_list ">" @outdent) (requirement_seq "}" @outdent)]
(field_declaration_list (access_specifier) @outdent)

((condition_clause) @indent.align
  (#set! indent.open_delimiter "("))
(expression_statement [(binary_expression) (call_expression function: (field_expression))] @indent)

([(field_initializer_list) (base_class_clause) (trailing_return_type)] @indent
  (#set! scope all))
((for_range_loop body: (_) @indent)
  (#not-kind-eq? @indent compound_statement)
  (#set! scope all))

(raw_string_literal) @indent.auto
