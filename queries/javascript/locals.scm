; Scopes

[
  (function_declaration) (function_expression) (generator_function_declaration) (generator_function)
  (arrow_function) (method_definition) (class)
  (statement_block) (switch_body) (for_statement) (for_in_statement) (catch_clause)
] @local.scope

; Definitions. On one node the last pattern wins.

(variable_declarator name: (identifier) @local.definition.var)
(for_in_statement kind: _ left: (identifier) @local.definition.var)
(catch_clause parameter: (identifier) @local.definition.var)

(shorthand_property_identifier_pattern) @local.definition.var
(pair_pattern value: (identifier) @local.definition.var)
(array_pattern (identifier) @local.definition.var)
(assignment_pattern left: (identifier) @local.definition.var)
(rest_pattern (identifier) @local.definition.var)

(import_clause (identifier) @local.definition.import)
(namespace_import (identifier) @local.definition.import)
(import_specifier name: (identifier) @local.definition.import !alias)
(import_specifier alias: (identifier) @local.definition.import)

(class_declaration name: (identifier) @local.definition.type)
(class name: (identifier) @local.definition.type)

(function_expression name: (identifier) @local.definition.function)
(generator_function name: (identifier) @local.definition.function)
([
  (function_declaration name: (identifier) @local.definition.function)
  (generator_function_declaration name: (identifier) @local.definition.function)
]
  (#set! definition.function.scope "parent"))

; Parameters

(arrow_function parameter: (identifier) @local.definition.parameter)
(formal_parameters (identifier) @local.definition.parameter)
([
  (shorthand_property_identifier_pattern) @local.definition.parameter
  (array_pattern (identifier) @local.definition.parameter)
  (pair_pattern value: (identifier) @local.definition.parameter)
  (assignment_pattern left: (identifier) @local.definition.parameter)
  (rest_pattern (identifier) @local.definition.parameter)
]
  (#reaches? @local.definition.parameter formal_parameters
    array_pattern object_pattern pair_pattern assignment_pattern object_assignment_pattern rest_pattern))

; References, and the names that are none: those of other modules, and of tags and attributes.

[(identifier) (shorthand_property_identifier)] @local.reference

(import_specifier name: (identifier) @_ alias: (_))
(export_specifier alias: (identifier) @_)
(jsx_namespace_name (identifier) @_)

([
  (jsx_opening_element name: (identifier) @_)
  (jsx_closing_element name: (identifier) @_)
  (jsx_self_closing_element name: (identifier) @_)
]
  (#match? @_ "^[a-z]"))
