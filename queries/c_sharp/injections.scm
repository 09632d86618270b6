; The branches that stay text where a conditional cuts across a construct.

((preproc_else (preproc_arg) @injection.content)
  (#set! injection.self))

; A string after a comment that names its language, as in: /* json */ """{"a": 1}"""

((comment) @injection.language
  .
  [
    (raw_string_literal (raw_string_content) @injection.content)
    (string_literal (string_literal_content) @injection.content)
    (argument (raw_string_literal (raw_string_content) @injection.content))
  ]
  (#match? @injection.language "^/[*] [a-z]+ [*]/$")
  (#offset! @injection.language 0 3 0 -3))

; The same, in the form that Visual Studio and Rider know: /*lang=json*/

((comment) @injection.language
  .
  [
    (raw_string_literal (raw_string_content) @injection.content)
    (string_literal (string_literal_content) @injection.content)
    (argument (raw_string_literal (raw_string_content) @injection.content))
  ]
  (#match? @injection.language "^/[*]lang=[a-z]+[*]/$")
  (#offset! @injection.language 0 7 0 -2))

((comment) @injection.content
  (#match? @injection.content "^///([^/]|$)")
  (#offset! @injection.content 0 3 0 0)
  (#set! injection.language "xml"))

((object_creation_expression
  type: (identifier) @_type
  arguments: (argument_list . (argument (verbatim_string_literal) @injection.content)))
  (#eq? @_type "Regex")
  (#offset! @injection.content 0 2 0 -1)
  (#set! injection.language "regex"))
