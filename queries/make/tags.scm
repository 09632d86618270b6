; The outline of a makefile is its targets, less the special ones, and its variables.

((rule (targets (_) @name)) @definition.function
  (#not-match? @name "^\\.[A-Z_]{5,}$"))

(define_directive name: (_) @name) @definition.macro
[(variable_assignment name: (_) @name !target_or_pattern) (shell_assignment name: (_) @name)] @definition.variable

(prerequisites (word) @name) @reference.call
