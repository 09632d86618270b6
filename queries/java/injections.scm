; A string after a comment that names its language, as in: /* json */ "[1]"

((block_comment) @injection.language
  .
  (string_literal [(string_fragment) (multiline_string_fragment) (escape_sequence)]+ @injection.content)
  (#match? @injection.language "^/[*] [a-z]+ [*]/$")
  (#offset! @injection.language 0 3 0 -3))

; Comments in Markdown, and those for Javadoc.

((line_comment) @injection.content
  (#match? @injection.content "^///([^/]|$)")
  (#offset! @injection.content 0 3 0 0)
  (#set! injection.language "markdown_inline"))

((block_comment) @injection.content
  (#match? @injection.content "^/[*][*][^/]")
  (#set! injection.language "javadoc"))

((method_invocation
  object: (identifier) @_class
  name: (identifier) @_method
  arguments: (argument_list . (string_literal [(string_fragment) (escape_sequence)]+ @injection.content)))
  (#eq? @_class "Pattern")
  (#any-of? @_method "compile" "matches")
  (#set! injection.language "regex"))
