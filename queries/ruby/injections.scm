; A heredoc is in the language that its last line names, as in <<~SQL.

(heredoc_body [(heredoc_content) @injection.content (escape_sequence) (interpolation)]+ (heredoc_end) @injection.language)

((regex [(string_content) (escape_sequence)]+ @injection.content)
  (#set! injection.language "regex"))
