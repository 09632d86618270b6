; On one node, the last pattern wins.

[(backslash_escape) (hard_line_break)] @constant.character.escape
[(entity_reference) (numeric_character_reference)] @constant.character

(code_span) @markup.raw.inline
(latex_block) @markup.raw.math
(emphasis) @markup.italic
(strong_emphasis) @markup.bold
(strikethrough) @markup.strikethrough
[(code_span_delimiter) (latex_span_delimiter) (emphasis_delimiter)] @punctuation.delimiter

[(link_text) (image_description)] @markup.link.text
[(link_label) (footnote_reference)] @markup.link.label
[(link_destination) (uri_autolink) (email_autolink) (bare_link)] @markup.link.url
(link_title) @string
["[" "]"] @punctuation.bracket
(inline_link ["(" ")"] @punctuation.bracket)
(image ["(" ")"] @punctuation.bracket)
"!" @punctuation.special

; The first line of one of GitHub's alerts.
((inline . (shortcut_link (link_text) @keyword.directive))
  (#match? @keyword.directive "^!(?i:note|tip|important|warning|caution)$"))

(html_tag) @tag
((html_tag) @comment (#match? @comment "^<!--"))
