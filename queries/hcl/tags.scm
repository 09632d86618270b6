; A block goes by its last label, or else by its type. Of several patterns for one name, the first wins.

((block . (identifier) @_type . (string_lit (template_literal) @name)) @definition.variable
  (#any-of? @_type "variable" "output"))

(block [(string_lit (template_literal) @name) (identifier) @name] . (block_start)) @definition.module

(config_file (body (attribute (identifier) @name) @definition.variable))
((block . (identifier) @_type (body (attribute (identifier) @name) @definition.variable))
  (#eq? @_type "locals"))

(function_call (identifier) @name) @reference.call
