; A block needs no pattern for its end: it goes on until the writer leaves it, or after one of these.
[(return_statement) (raise_statement) (pass_statement) (break_statement) (continue_statement)] @extend.prevent-once

((block) @indent
  (#set! scope header))

; As PEP 8 has it: under the first item if that follows the bracket, and else one level in.
([(argument_list) (parameters) (tuple) (parenthesized_expression) (generator_expression) (tuple_pattern) (with_clause)
  (import_from_statement) (future_import_statement) (class_pattern)] @indent.align
  (#set! indent.open_delimiter "("))
([(list) (list_comprehension) (list_pattern) (subscript) (type_parameter)] @indent.align
  (#set! indent.open_delimiter "["))
([(dictionary) (dictionary_comprehension) (set) (set_comprehension) (dict_pattern)] @indent.align
  (#set! indent.open_delimiter "{"))

[")" "]" "}"] @outdent

(string) @indent.auto
