; Documentation is Markdown. The lines of one comment are read as one text.

((line_comment doc: (doc_comment) @injection.content)+
  (#set! injection.language "markdown"))

((frontmatter_content) @injection.content
  (#set! injection.language "toml"))

; A string after a comment that names its language, as in: /* json */ r#"{"a": 1}"#

((block_comment) @injection.language
  .
  [(string_literal (string_content) @injection.content) (raw_string_literal (string_content) @injection.content)]
  (#match? @injection.language "^/[*] [a-z]+ [*]/$")
  (#offset! @injection.language 0 3 0 -3))

((call_expression
  function: (scoped_identifier path: (identifier) @_type name: (identifier) @_function)
  arguments: (arguments . (raw_string_literal (string_content) @injection.content)))
  (#any-of? @_type "Regex" "RegexBuilder")
  (#eq? @_function "new")
  (#set! injection.language "regex"))

; The queries of sqlx.

((macro_invocation
  macro: (scoped_identifier path: (identifier) @_crate)
  (token_tree
    [(string_literal (string_content) @injection.content) (raw_string_literal (string_content) @injection.content)]))
  (#eq? @_crate "sqlx")
  (#set! injection.language "sql"))
