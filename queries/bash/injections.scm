; A here document is in the language that its delimiter names, as in <<'JSON' or <<SQL.
((heredoc_redirect (heredoc_body) @injection.content . (heredoc_end) @injection.language)
  (#not-any-of? @injection.language "END" "ENV" "H" "C"))

; The action of a trap is read again as commands.
((command name: (_) @_command . argument: (raw_string) @injection.content)
  (#any-of? @_command "trap" "eval")
  (#offset! @injection.content 0 1 0 -1)
  (#set! injection.self))
