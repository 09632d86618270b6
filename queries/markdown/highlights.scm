; On one node, the last pattern wins.

(atx_heading (atx_h1_marker) (inline) @markup.heading.1)
(atx_heading (atx_h2_marker) (inline) @markup.heading.2)
(atx_heading (atx_h3_marker) (inline) @markup.heading.3)
(atx_heading (atx_h4_marker) (inline) @markup.heading.4)
(atx_heading (atx_h5_marker) (inline) @markup.heading.5)
(atx_heading (atx_h6_marker) (inline) @markup.heading.6)
(setext_heading (paragraph (inline) @markup.heading.1) (setext_h1_underline))
(setext_heading (paragraph (inline) @markup.heading.2) (setext_h2_underline))
[
  (atx_h1_marker) (atx_h2_marker) (atx_h3_marker) (atx_h4_marker) (atx_h5_marker) (atx_h6_marker)
  (setext_h1_underline) (setext_h2_underline)
] @markup.heading.marker

(thematic_break) @punctuation.special
["---" "..." "+++"] @punctuation.delimiter

; Fenced code in a known language takes its colours from that language.
(indented_code_block) @markup.raw.block
(fenced_code_block (fenced_code_block_delimiter) . (code_fence_content) @markup.raw.block)
(fenced_code_block_delimiter) @punctuation.bracket
(info_string) @attribute
(language) @label

(math_content) @markup.raw.math
(math_delimiter) @punctuation.delimiter

[(link_label) (footnote_label)] @markup.link.label
(link_destination) @markup.link.url
(link_title) @string
["[" "]"] @punctuation.bracket
":" @punctuation.delimiter

(pipe_table_header (pipe_table_cell) @markup.heading)
["|" (pipe_table_delimiter_cell)] @punctuation.special

(block_quote (paragraph (inline) @markup.quote))
(block_quote_marker) @punctuation.special
((block_continuation) @punctuation.special (#match? @punctuation.special ">"))

[(list_marker_minus) (list_marker_plus) (list_marker_star)] @markup.list.unnumbered
[(list_marker_dot) (list_marker_parenthesis)] @markup.list.numbered
(task_list_marker_checked) @markup.list.checked
(task_list_marker_unchecked) @markup.list.unchecked
