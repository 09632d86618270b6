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
(link_label) @markup.link.label
[(link_destination) (uri_autolink) (email_autolink)] @markup.link.url
(link_title) @string
["[" "]"] @punctuation.bracket
(inline_link ["(" ")"] @punctuation.bracket)
(image ["(" ")"] @punctuation.bracket)
"!" @punctuation.special

(html_tag) @tag
((html_tag) @comment (#match? @comment "^<!--"))
