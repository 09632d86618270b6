[
  (class) (singleton_class) (module) (method) (singleton_method)
  (if) (unless) (case) (case_match) (while) (until) (for) (begin) (begin_block) (end_block)
  (element_reference) (array_pattern) (hash_pattern) (string_array) (symbol_array)
] @indent

; A block counts from the line on which its call starts, however the arguments are laid out.
([(block) (do_block)] @indent
  (#set! scope header))

; Under the first item if that follows the bracket, and else one level in.
([(argument_list "(") (method_parameters "(") (parenthesized_statements)] @indent.align
  (#set! indent.open_delimiter "("))
((array) @indent.align
  (#set! indent.open_delimiter "["))
((hash) @indent.align
  (#set! indent.open_delimiter "{"))

; A statement that goes on over several lines.
[(call) (assignment) (operator_assignment) (binary) (conditional) (pair) (chained_string) (if_modifier) (unless_modifier)] @indent

["end" "else" "elsif" "when" ")" "]" "}"] @outdent
(in_clause "in" @outdent)
(rescue "rescue" @outdent)
(ensure "ensure" @outdent)

[(string) (regex) (subshell) (heredoc_body) (comment) (uninterpreted)] @indent.auto
