; Of several patterns for one name, the first wins.

(module name: (_) @name) @definition.module
(class name: (_) @name) @definition.class

((method name: (identifier) @name) @definition.constructor
  (#eq? @name "initialize"))
(method name: (_) @name) @definition.method
(singleton_method name: (_) @name) @definition.method
(alias name: [(identifier) (constant) (setter) (operator)] @name) @definition.method

(assignment left: [(constant) (scope_resolution)] @name) @definition.constant

((call !receiver method: (identifier) @_macro arguments: (argument_list (simple_symbol) @name @definition.field))
  (#any-of? @_macro "attr" "attr_accessor" "attr_reader" "attr_writer"))

(call method: (identifier) @name) @reference.call
(superclass [(constant) @name (scope_resolution name: (constant) @name)]) @reference.class
