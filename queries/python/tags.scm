; Of several patterns for one name, the first wins.

(class_definition name: (identifier) @name) @definition.class

(class_definition
  body: (block
    [
      (function_definition name: (identifier) @name) @definition.method
      (decorated_definition definition: (function_definition name: (identifier) @name) @definition.method)
      (expression_statement (assignment left: (identifier) @name) @definition.field)
    ]))

(function_definition name: (identifier) @name) @definition.function

(type_alias_statement . (type [(identifier) @name (generic_type (identifier) @name)])) @definition.type

((module (expression_statement (assignment left: (identifier) @name) @definition.constant))
  (#match? @name "^_*[A-Z][A-Z0-9_]*$"))
(module (expression_statement (assignment left: (identifier) @name) @definition.variable))

(call function: [(identifier) @name (attribute attribute: (identifier) @name)]) @reference.call
