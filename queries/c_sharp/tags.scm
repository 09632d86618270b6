; Of several patterns for one name, the first wins.

(namespace_declaration name: (_) @name) @definition.module
(file_scoped_namespace_declaration name: (_) @name) @definition.module

(class_declaration name: (identifier) @name) @definition.class
(record_declaration name: (identifier) @name) @definition.class
(extension_declaration parameters: (parameter_list (parameter type: (_) @name))) @definition.class
(struct_declaration name: (identifier) @name) @definition.struct
(interface_declaration name: (identifier) @name) @definition.interface
(enum_declaration name: (identifier) @name) @definition.enum
(delegate_declaration name: (identifier) @name) @definition.type

(constructor_declaration name: (identifier) @name) @definition.constructor
(destructor_declaration name: (identifier) @name) @definition.method
(method_declaration name: (identifier) @name) @definition.method
(operator_declaration operator: _ @name) @definition.method
(conversion_operator_declaration type: (_) @name) @definition.method
(local_function_statement name: (identifier) @name) @definition.function

(enum_member_declaration name: (identifier) @name) @definition.constant
(field_declaration
  (modifier "const")
  (variable_declaration (variable_declarator name: (identifier) @name) @definition.constant))
(field_declaration (variable_declaration (variable_declarator name: (identifier) @name) @definition.field))
(event_field_declaration (variable_declaration (variable_declarator name: (identifier) @name) @definition.field))
(event_declaration name: (identifier) @name) @definition.field
(property_declaration name: (identifier) @name) @definition.property
(indexer_declaration "this" @name) @definition.property
(record_declaration (parameter_list (parameter name: (identifier) @name) @definition.property))

(invocation_expression function: [(identifier) @name (member_access_expression name: (identifier) @name)]) @reference.call
(object_creation_expression type: [(identifier) @name (generic_name (identifier) @name)]) @reference.class
(base_list [(identifier) @name (generic_name (identifier) @name)]) @reference.class
