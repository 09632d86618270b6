; Of several patterns for one name, the first wins.

(class_declaration name: (identifier) @name) @definition.class
(variable_declarator name: (identifier) @name value: (class)) @definition.class
(variable_declarator name: (identifier) @name
  value: [(arrow_function) (function_expression) (generator_function)]) @definition.function

(function_declaration name: (identifier) @name) @definition.function
(generator_function_declaration name: (identifier) @name) @definition.function

; An assigned function or class goes by its own name if it has one.
(assignment_expression right: (class name: (identifier) @name)) @definition.class
(assignment_expression
  right: [(function_expression name: (identifier) @name) (generator_function name: (identifier) @name)]
) @definition.function
(assignment_expression
  left: [(identifier) @name (member_expression property: (_) @name)]
  right: (class !name)) @definition.class
(assignment_expression
  left: [(identifier) @name (member_expression property: (_) @name)]
  right: [(arrow_function) (function_expression !name) (generator_function !name)]) @definition.function

(arguments (function_expression name: (identifier) @name) @definition.function)
(parenthesized_expression (function_expression name: (identifier) @name) @definition.function)
(return_statement (function_expression name: (identifier) @name) @definition.function)

(method_definition name: (_) @name) @definition.method
(pair key: (_) @name value: [(arrow_function) (function_expression) (generator_function)]) @definition.method
(field_definition property: (_) @name
  value: [(arrow_function) (function_expression) (generator_function)]) @definition.method
(field_definition property: (_) @name) @definition.field

(program
  [
    (lexical_declaration "const" (variable_declarator name: (identifier) @name) @definition.constant)
    (export_statement (lexical_declaration "const" (variable_declarator name: (identifier) @name) @definition.constant))
  ])
(program
  [
    (lexical_declaration (variable_declarator name: (identifier) @name) @definition.variable)
    (variable_declaration (variable_declarator name: (identifier) @name) @definition.variable)
    (export_statement declaration: (_ (variable_declarator name: (identifier) @name) @definition.variable))
  ])

(call_expression function: [(identifier) @name (member_expression property: (_) @name)]) @reference.call
(new_expression constructor: [(identifier) @name (member_expression property: (_) @name)]) @reference.class
