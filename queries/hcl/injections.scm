; A heredoc is in the language that its delimiter names, as in <<JSON.
((heredoc_template . (heredoc_start) . (heredoc_identifier) @injection.language
  [(template_literal) @injection.content (template_interpolation) (template_directive)]+)
  (#not-any-of? @injection.language "END" "ENV"))
