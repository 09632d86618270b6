((code (script) @injection.content) (#set! injection.language "lets") (#set! injection.combined))
(hole (language) @injection.language (script) @injection.content)
((quote (quoted) @injection.content) (#set! injection.language "json"))
((whole (quoted) @injection.content) (#set! injection.language "json") (#set! injection.include-children))
