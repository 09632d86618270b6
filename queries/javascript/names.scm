; On one node the last pattern wins, but a reference replaces no other sort of name until `@_` cancels that.

; Scopes. A declaration holds for its whole block. The body of a function shares the scope of its parameters.

([(statement_block) (switch_body) (for_statement) (for_in_statement) (catch_clause)] @local.scope
  (#set! local.hoisted))
([(arrow_function) (method_definition) (class_static_block)] @local.scope
  (#set! local.hoisted) (#set! local.scope-name "function"))
([
  [(function_declaration) (generator_function_declaration) (function_expression) (generator_function)] @local.scope
  (object (method_definition) @local.scope)
]
  (#set! local.hoisted) (#set! local.scope-name "function this"))
([(class_declaration) (class)] @local.scope
  (#set! local.member) (#set! local.scope-name "this"))
(labeled_statement) @local.scope

(function_declaration body: (statement_block) @_)
(generator_function_declaration body: (statement_block) @_)
(function_expression body: (statement_block) @_)
(generator_function body: (statement_block) @_)
(arrow_function body: (statement_block) @_)
(method_definition body: (statement_block) @_)
(class_static_block body: (statement_block) @_)
(catch_clause body: (statement_block) @_)

; References

[(identifier) (private_property_identifier)] @local.reference
((shorthand_property_identifier) @local.reference (#set! local.rename "$old: $new"))
((statement_identifier) @local.reference.label (#set! local.namespace "label"))
((class_heritage (identifier) @local.reference) (#set! local.opens))

; Members

((member_expression property: (property_identifier) @local.member) (#set! local.namespace "member default"))
((pair_pattern key: (property_identifier) @local.member) (#set! local.namespace "member"))
((member_expression object: (this) property: (property_identifier) @local.member)
  (#set! local.namespace "member") (#set! local.in "this"))

((assignment_expression left: (member_expression object: (this) property: (property_identifier) @local.definition.field))
  (#set! local.namespace "member") (#set! local.member "only") (#set! local.in "this") (#set! local.assigns))

((class_body (method_definition name: (property_identifier) @local.definition.method))
  (#not-eq? @local.definition.method "constructor")
  (#set! local.namespace "member") (#set! local.member "only") (#set! local.in "parent"))
((field_definition property: (property_identifier) @local.definition.field)
  (#set! local.namespace "member") (#set! local.member "only"))

((method_definition name: (private_property_identifier) @local.definition.method) (#set! local.in "parent"))
((field_definition property: (private_property_identifier) @local.definition.field) (#set! local.hoisted))

; Functions, classes and labels. The name of an expression is seen only inside it.

([
  (function_declaration name: (identifier) @local.definition.function)
  (generator_function_declaration name: (identifier) @local.definition.function)
  (class_declaration name: (_) @local.definition.type)
]
  (#set! local.in "parent"))

(function_expression name: (identifier) @local.definition.function)
(generator_function name: (identifier) @local.definition.function)
((class name: (_) @local.definition.type) (#set! local.names-scope))
((labeled_statement label: (statement_identifier) @local.definition.label) (#set! local.namespace "label"))

; Variables and parameters. A name in a pattern is first taken for a variable of its block.

[
  (variable_declarator name: (identifier) @local.definition.var)
  (for_in_statement kind: _ left: (identifier) @local.definition.var)
  (catch_clause parameter: (identifier) @local.definition.var)
  (array_pattern (identifier) @local.definition.var)
  (pair_pattern value: (identifier) @local.definition.var)
  (assignment_pattern left: (identifier) @local.definition.var)
  (rest_pattern (identifier) @local.definition.var)
]
((shorthand_property_identifier_pattern) @local.definition.var (#set! local.rename "$old: $new"))

(arrow_function parameter: (identifier) @local.definition.parameter)
(formal_parameters (identifier) @local.definition.parameter)

; A `var` belongs to its function.

((for_in_statement kind: "var" left: (identifier) @local.definition.var) (#set! local.in "function"))
([
  (variable_declarator name: (identifier) @local.definition.var)
  (array_pattern (identifier) @local.definition.var)
  (pair_pattern value: (identifier) @local.definition.var)
  (assignment_pattern left: (identifier) @local.definition.var)
  (rest_pattern (identifier) @local.definition.var)
]
  (#reaches? @local.definition.var variable_declaration variable_declarator
    array_pattern object_pattern pair_pattern assignment_pattern object_assignment_pattern rest_pattern)
  (#set! local.in "function"))
((shorthand_property_identifier_pattern) @local.definition.var
  (#reaches? @local.definition.var variable_declaration variable_declarator
    array_pattern object_pattern pair_pattern assignment_pattern object_assignment_pattern rest_pattern)
  (#set! local.in "function") (#set! local.rename "$old: $new"))

; A pattern that is assigned to defines nothing.

([
  (array_pattern (identifier) @_ @local.reference)
  (pair_pattern value: (identifier) @_ @local.reference)
  (assignment_pattern left: (identifier) @_ @local.reference)
  (rest_pattern (identifier) @_ @local.reference)
]
  (#reaches? @local.reference assignment_expression
    array_pattern object_pattern pair_pattern assignment_pattern object_assignment_pattern rest_pattern))
((shorthand_property_identifier_pattern) @_ @local.reference
  (#reaches? @local.reference assignment_expression
    array_pattern object_pattern pair_pattern assignment_pattern object_assignment_pattern rest_pattern)
  (#set! local.rename "$old: $new"))
(for_in_statement !kind left: (array_pattern (identifier) @_ @local.reference))

; Imports and exports. A rename keeps the name that other modules know. TypeScript's types have a namespace of their own.

([
  (import_clause (identifier) @local.definition.import)
  (namespace_import (identifier) @local.definition.import)
  (import_specifier alias: (identifier) @local.definition.import)
]
  (#set! local.namespace "default type"))
((import_specifier name: (identifier) @local.definition.import !alias)
  (#set! local.namespace "default type") (#set! local.rename "$old as $new"))

((export_specifier name: (identifier) @local.reference) (#set! local.namespace "default type"))
((export_specifier name: (identifier) @local.reference.import !alias)
  (#set! local.namespace "default type") (#set! local.rename "$new as $old"))

(import_specifier name: (identifier) @_ alias: (_))
(export_specifier alias: (identifier) @_)
(namespace_export (identifier) @_)
(export_statement (export_clause (export_specifier name: (identifier) @_)) source: (_))

; A tag in lower case is HTML's.

(jsx_namespace_name (identifier) @_)
([(jsx_opening_element name: (identifier) @_) (jsx_closing_element name: (identifier) @_) (jsx_self_closing_element name: (identifier) @_)]
  (#match? @_ "^[a-z]"))

; What members belong to

(member_expression object: [(identifier) (member_expression)] @local.owner property: (_) @local.owned)
(lexical_declaration
  kind: "const"
  (variable_declarator name: (identifier) @local.owned value: (new_expression constructor: (identifier) @local.owner)))
