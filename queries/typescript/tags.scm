; Of several patterns for one name, the first wins.

(class_declaration name: (type_identifier) @name) @definition.class
(abstract_class_declaration name: (type_identifier) @name) @definition.class
(interface_declaration name: (type_identifier) @name) @definition.interface
(type_alias_declaration name: (type_identifier) @name) @definition.type
(enum_declaration name: (identifier) @name) @definition.enum
(internal_module name: (_) @name) @definition.module
(module name: (_) @name) @definition.module

(function_signature name: (identifier) @name) @definition.function
(class_body (method_signature name: (_) @name) @definition.method)
(abstract_method_signature name: (_) @name) @definition.method
(public_field_definition name: (_) @name
  value: [(arrow_function) (function_expression) (generator_function)]) @definition.method
(public_field_definition name: (_) @name) @definition.field

(interface_body (method_signature name: (_) @name) @definition.method)
(interface_body (property_signature name: (_) @name) @definition.field)
(type_alias_declaration value: (object_type (method_signature name: (_) @name) @definition.method))
(type_alias_declaration value: (object_type (property_signature name: (_) @name) @definition.field))
(enum_body name: (_) @name @definition.constant)
(enum_assignment name: (_) @name) @definition.constant

(implements_clause [(type_identifier) @name (generic_type name: (type_identifier) @name)]) @reference.implementation

; inherits: javascript

; The variables of namespaces and ambient declarations, less the functions and classes that are found above.

(ambient_declaration (lexical_declaration "const" (variable_declarator name: (identifier) @name) @definition.constant))
(ambient_declaration (_ (variable_declarator name: (identifier) @name) @definition.variable))

(internal_module
  body: (statement_block
    [
      (lexical_declaration "const" (variable_declarator name: (identifier) @name) @definition.constant)
      (export_statement (lexical_declaration "const" (variable_declarator name: (identifier) @name) @definition.constant))
    ]))
