((group) @injection.content (#set! injection.self) (#set! injection.include-children))
