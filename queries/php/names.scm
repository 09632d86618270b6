; On one node the last pattern wins, but a reference replaces no other sort of name until `@_` cancels that.

; Scopes. A function sees no variable around it. A closure sees those that it names, and an arrow function all.

([(function_definition) (method_declaration) (property_hook)] @local.scope
  (#set! local.scope-inherits false) (#set! local.hoisted))
([(anonymous_function) (arrow_function)] @local.scope
  (#set! local.hoisted))
([(class_declaration) (interface_declaration) (trait_declaration) (enum_declaration) (anonymous_class)] @local.scope
  (#set! local.hoisted) (#set! local.member "only") (#set! local.scope-name "class"))

; Variables. Their names leave out the "$".

(variable_name (name) @local.reference)
(dynamic_variable_name (name) @local.reference)

[
  (assignment_expression left: (variable_name (name) @local.definition.var))
  (reference_assignment_expression left: (variable_name (name) @local.definition.var))
  (static_variable_declaration name: (variable_name (name) @local.definition.var))
  (catch_clause name: (variable_name (name) @local.definition.var))
  (list_literal (variable_name (name) @local.definition.var) . ["," "]" ")"])
  (foreach_statement "as" . [(variable_name (name) @local.definition.var) (by_ref (variable_name (name) @local.definition.var))])
  (pair [(variable_name (name) @local.definition.var) (by_ref (variable_name (name) @local.definition.var))])
]

([
  (simple_parameter name: (variable_name (name) @local.definition.parameter))
  (variadic_parameter name: (variable_name (name) @local.definition.parameter))
]
  (#set! local.namespace "default argument") (#set! local.member))
((argument name: (name) @local.member)
  (#set! local.namespace "argument"))

; This one is a property too.
((property_promotion_parameter name: (variable_name (name) @local.definition.parameter))
  (#set! local.rename false))

(anonymous_function_use_clause [(variable_name (name) @local.extern) (by_ref (variable_name (name) @local.extern))])
((global_declaration (variable_name (name) @local.extern))
  (#set! local.in "global"))

; Functions and classes are seen in the whole file, in any letter case.

([(function_definition name: (name) @local.definition.function) (function_call_expression function: (name) @local.reference)]
  (#set! local.in "global") (#set! local.namespace "function") (#set! local.ignore-case))

([
  (class_declaration name: (name) @local.definition.type)
  (interface_declaration name: (name) @local.definition.type)
  (trait_declaration name: (name) @local.definition.type)
  (enum_declaration name: (name) @local.definition.type)
]
  (#set! local.in "global") (#set! local.names-scope) (#set! local.namespace "class") (#set! local.ignore-case))

((namespace_use_clause !type alias: (name) @local.definition.import)
  (#set! local.namespace "class") (#set! local.ignore-case))
((namespace_use_clause !type !alias [(name) @local.definition.import (qualified_name (name) @local.definition.import)])
  (#set! local.namespace "class") (#set! local.ignore-case) (#set! local.rename "$old as $new"))

([
  (named_type (name) @local.reference)
  (use_instead_of_clause (name) @local.reference)
  (attribute (name) @local.reference)
  (object_creation_expression (name) @local.reference)
  (binary_expression operator: "instanceof" right: (name) @local.reference)
  (class_constant_access_expression . (name) @local.reference)
  (scoped_call_expression scope: (name) @local.reference)
  (scoped_property_access_expression scope: (name) @local.reference)
]
  (#set! local.in "global") (#set! local.namespace "class") (#set! local.ignore-case))

([(base_clause (name) @local.reference) (class_interface_clause (name) @local.reference) (use_declaration (name) @local.reference)]
  (#set! local.opens) (#set! local.namespace "class") (#set! local.ignore-case))

; Members

((method_declaration name: (name) @local.definition.method)
  (#set! local.in "parent") (#set! local.namespace "method") (#set! local.ignore-case))
((property_element name: (variable_name (name) @local.definition.field))
  (#set! local.namespace "property"))
([(const_declaration (const_element . (name) @local.definition.constant)) (enum_case name: (name) @local.definition.constant)]
  (#set! local.namespace "constant") (#has-ancestor? @local.definition.constant declaration_list enum_declaration_list))

([
  (member_call_expression name: (name) @local.member)
  (nullsafe_member_call_expression name: (name) @local.member)
  (scoped_call_expression name: (name) @local.member)
]
  (#set! local.namespace "method") (#set! local.ignore-case))
([
  (member_access_expression name: (name) @local.member)
  (nullsafe_member_access_expression name: (name) @local.member)
  (scoped_property_access_expression name: (variable_name (name) @local.member))
]
  (#set! local.namespace "property"))
((class_constant_access_expression "::" . (name) @local.member)
  (#set! local.namespace "constant"))

; Those of the class in which they stand.

([(member_call_expression object: (_) @_own name: (name) @local.member) (scoped_call_expression scope: (_) @_own name: (name) @local.member)]
  (#any-of? @_own "$this" "self" "static") (#set! local.in "class") (#set! local.namespace "method") (#set! local.ignore-case))
([
  (member_access_expression object: (_) @_own name: (name) @local.member)
  (scoped_property_access_expression scope: (_) @_own name: (variable_name (name) @local.member))
]
  (#any-of? @_own "$this" "self" "static") (#set! local.in "class") (#set! local.namespace "property"))
((class_constant_access_expression (relative_scope) @_own (name) @local.member)
  (#any-of? @_own "self" "static") (#set! local.in "class") (#set! local.namespace "constant"))

; What members belong to

([
  (member_call_expression object: (variable_name) @local.owner name: (name) @local.owned)
  (member_access_expression object: (variable_name) @local.owner name: (name) @local.owned)
]
  (#not-eq? @local.owner "$this"))
(scoped_call_expression scope: (name) @local.owner name: (name) @local.owned)
(scoped_property_access_expression scope: (name) @local.owner name: (variable_name (name) @local.owned))
(class_constant_access_expression . (name) @local.owner (name) @local.owned)
(simple_parameter type: (named_type (name) @local.owner) name: (variable_name (name) @local.owned))
