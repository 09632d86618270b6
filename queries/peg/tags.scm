(rule name: (identifier) @name parameters: (parameters)) @definition.macro
(rule name: (identifier) @name !parameters) @definition.function
(level name: (identifier) @name) @definition.constant

(application name: (identifier) @name) @reference.call
