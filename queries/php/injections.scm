; The text around the tags is one page of HTML. Less its children, an interpolation is the white space before its text.

([(text) (text_interpolation)] @injection.content
  (#set! injection.language "html")
  (#set! injection.combined))

; A text with no tag at all, as in a code block of Markdown, is PHP unless it starts like HTML.

((program . (text) @injection.content .)
  (#match? @injection.content "^[^<]")
  (#set! injection.language "php_only"))

; A heredoc is in the language that its last line names, as in <<<SQL.

(heredoc
  value: (heredoc_body [(string_content) @injection.content _]+) @injection.content
  end_tag: (heredoc_end) @injection.language)

(nowdoc value: (nowdoc_body) @injection.content end_tag: (heredoc_end) @injection.language
  (#set! injection.include-children))

((comment) @injection.content
  (#match? @injection.content "^/[*][*][^/]")
  (#set! injection.language "phpdoc"))
