; Of several patterns for one node, the last wins.

((style_element (raw_text) @injection.content) (#set! injection.language "css"))

; The type of a script says its language. One of any other type is data, and has no colours.

((script_element (start_tag) @_tag (raw_text) @injection.content)
  (#not-match? @_tag "(?i)\\stype\\s*=\\s*[\"']?\\w")
  (#set! injection.language "javascript"))

((script_element (start_tag) @_tag (raw_text) @injection.content)
  (#match? @_tag "(?i)\\stype\\s*=\\s*[\"']?(module|\\w+/(x-)?((java|ecma|j|live)script|babel|jsx))")
  (#set! injection.language "javascript"))

((script_element (start_tag) @_tag (raw_text) @injection.content)
  (#match? @_tag "(?i)\\stype\\s*=\\s*[\"']?[-\\w/+.]*(json|importmap|speculationrules)")
  (#set! injection.language "json"))

((script_element (start_tag) @_tag (raw_text) @injection.content)
  (#match? @_tag "(?i)\\stype\\s*=\\s*[\"']?[-\\w/+.]*(html|template)")
  (#set! injection.self))

; Components name a language, as in <script lang="ts">.
((_ (start_tag (attribute (attribute_name) @_name (quoted_attribute_value (attribute_value) @injection.language))) (raw_text) @injection.content)
  (#eq? @_name "lang"))

((attribute (attribute_name) @_name (quoted_attribute_value (attribute_value) @injection.content))
  (#match? @_name "^(?i:style)$")
  (#set! injection.language "css"))

((attribute (attribute_name) @_name (quoted_attribute_value (attribute_value) @injection.content))
  (#match? @_name "^(?i:on[a-z]{3,})$")
  (#set! injection.language "javascript"))
