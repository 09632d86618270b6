[
  (minus_metadata) (plus_metadata)
  (indented_code_block) (fenced_code_block) (math_block) (html_block)
  (pipe_table) (block_quote) (list) (list_item) (footnote_definition)
] @fold

; The text before the first heading has no line to fold under.
(section . [(atx_heading) (setext_heading)]) @fold
