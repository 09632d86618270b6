; A template whose tag names a language, as in json`{"a": 1}`. Its pieces are read as one text.

((call_expression
  function: (identifier) @injection.language
  arguments: (template_string
    [(string_fragment) @injection.content (escape_sequence) @injection.content (template_substitution)]+))
  (#any-of? @injection.language "css" "graphql" "html" "js" "json" "markdown" "md" "python" "sql" "toml" "yaml"))
