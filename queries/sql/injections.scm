; The code of a routine is in the language that it names, before or after it. Without one it is SQL.

((code) @injection.content
  (#set! injection.language "sql"))

((_ [((function_language (identifier) @injection.language) (function_body (code) @injection.content))
     ((function_body (code) @injection.content) (function_language (identifier) @injection.language))])
  (#not-match? @injection.language "^(?i:plpython|plv8)"))

((_ [((function_language (identifier) @_language) (function_body (code) @injection.content))
     ((function_body (code) @injection.content) (function_language (identifier) @_language))])
  (#match? @_language "^(?i:plpython)")
  (#set! injection.language "python"))

((_ [((function_language (identifier) @_language) (function_body (code) @injection.content))
     ((function_body (code) @injection.content) (function_language (identifier) @_language))])
  (#match? @_language "^(?i:plv8)")
  (#set! injection.language "javascript"))
