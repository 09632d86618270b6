[
  (minus_metadata) (plus_metadata)
  (indented_code_block) (fenced_code_block) (html_block)
  (pipe_table) (block_quote) (list) (list_item)
] @fold

; The text before the first heading has no line to fold under.
(section . [(atx_heading) (setext_heading)]) @fold
