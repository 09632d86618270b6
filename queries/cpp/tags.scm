; inherits: c

(namespace_definition name: (_) @name) @definition.module
(module_declaration name: (_) @name) @definition.module

(class_specifier name: (_) @name body: (_)) @definition.class
(struct_specifier name: [(template_type) (qualified_identifier)] @name body: (_)) @definition.struct
(alias_declaration name: (_) @name) @definition.type
(concept_definition name: (_) @name) @definition.interface

(function_definition
  declarator: [
    (function_declarator declarator: [(field_identifier) (qualified_identifier) (destructor_name) (operator_name)] @name)
    (_ (function_declarator declarator: [(field_identifier) (qualified_identifier) (operator_name)] @name))
    (_ (_ (function_declarator declarator: [(field_identifier) (qualified_identifier) (operator_name)] @name)))
    (operator_cast type: (_) @name)
  ]) @definition.method

(function_definition declarator: (function_declarator declarator: (template_function) @name)) @definition.function

(field_declaration
  declarator: [
    (function_declarator declarator: [(field_identifier) (operator_name)] @name)
    (_ (function_declarator declarator: [(field_identifier) (operator_name)] @name))
  ]) @definition.method

(declaration declarator: (function_declarator declarator: [(destructor_name) (operator_name)] @name)) @definition.method
(field_declaration declarator: (reference_declarator (field_identifier) @name)) @definition.field

(call_expression
  function: [(qualified_identifier name: (identifier) @name) (template_function name: (identifier) @name)]) @reference.call
