; Of several patterns for one name, the first wins.

(module_declaration name: (_) @name) @definition.module
(package_declaration [(identifier) (scoped_identifier)] @name) @definition.module

(class_declaration name: (identifier) @name) @definition.class
(record_declaration name: (identifier) @name) @definition.class
(enum_declaration name: (identifier) @name) @definition.enum
(interface_declaration name: (identifier) @name) @definition.interface
(annotation_type_declaration name: (identifier) @name) @definition.interface

(constructor_declaration name: (identifier) @name) @definition.constructor
(compact_constructor_declaration name: (identifier) @name) @definition.constructor
(method_declaration name: (identifier) @name) @definition.method
(annotation_type_element_declaration name: (identifier) @name) @definition.method

(enum_constant name: (identifier) @name) @definition.constant
(constant_declaration declarator: (variable_declarator name: (identifier) @name) @definition.constant)
(field_declaration declarator: (variable_declarator name: (identifier) @name) @definition.field)
(record_declaration parameters: (formal_parameters (formal_parameter name: (identifier) @name) @definition.field))
(program (local_variable_declaration declarator: (variable_declarator name: (identifier) @name) @definition.field))

(method_invocation name: (identifier) @name) @reference.call
(object_creation_expression type: [(type_identifier) @name (generic_type (type_identifier) @name)]) @reference.class
(superclass [(type_identifier) @name (generic_type (type_identifier) @name)]) @reference.class
(type_list [(type_identifier) @name (generic_type (type_identifier) @name)]) @reference.implementation
