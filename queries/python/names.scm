; On one node the last pattern wins, but a reference replaces no other sort of name until `@_` cancels that.

; Scopes. A name that a function assigns anywhere is its own throughout. The body of a class runs in order, and its methods do not see it.

([(function_definition) (lambda)] @local.scope
  (#set! local.hoisted) (#set! local.scope-name "function"))
([(list_comprehension) (set_comprehension) (dictionary_comprehension) (generator_expression) (type_alias_statement)] @local.scope
  (#set! local.hoisted))
((class_definition) @local.scope
  (#set! local.hoisted false) (#set! local.scope-private) (#set! local.member) (#set! local.scope-name "class"))

; These are worked out before their scope is entered.

(default_parameter value: (_) @local.outer)
(typed_default_parameter value: (_) @local.outer)
(function_definition !type_parameters parameters: (parameters (_ type: (_) @local.outer)))
(function_definition !type_parameters return_type: (_) @local.outer)
(list_comprehension body: (_) . (for_in_clause right: (_) @local.outer))
(set_comprehension body: (_) . (for_in_clause right: (_) @local.outer))
(dictionary_comprehension body: (_) . (for_in_clause right: (_) @local.outer))
(generator_expression body: (_) . (for_in_clause right: (_) @local.outer))
(assignment [type: (_) right: (_)] @local.initializer)

; References

(identifier) @local.reference
((class_definition superclasses: (argument_list (identifier) @local.reference)) (#set! local.opens))

((global_statement (identifier) @local.extern) (#set! local.in "global"))
(nonlocal_statement (identifier) @local.extern)

; Members, and the names of arguments

(attribute attribute: (identifier) @local.member)
(member_type (identifier) @local.member)
(dotted_name (identifier) . (identifier) @local.member)
(keyword_pattern . (identifier) @local.member)
((keyword_argument name: (identifier) @local.member) (#set! local.namespace "argument"))

((attribute object: (identifier) @_self attribute: (identifier) @local.member)
  (#any-of? @_self "self" "cls") (#set! local.in "class"))

((assignment
  left: [
    (attribute object: (identifier) @_self attribute: (identifier) @local.definition.field)
    (pattern_list (attribute object: (identifier) @_self attribute: (identifier) @local.definition.field))
  ])
  (#any-of? @_self "self" "cls") (#set! local.in "class") (#set! local.member "only") (#set! local.assigns))

; Definitions

([(function_definition name: (identifier) @local.definition.function) (class_definition name: (identifier) @local.definition.type)]
  (#set! local.in "parent"))

([
  (parameters (identifier) @local.definition.parameter)
  (lambda_parameters (identifier) @local.definition.parameter)
  (typed_parameter (identifier) @local.definition.parameter)
  (default_parameter name: (identifier) @local.definition.parameter)
  (typed_default_parameter name: (identifier) @local.definition.parameter)
]
  (#set! local.namespace "default argument"))

(assignment left: (identifier) @local.definition.var)
(for_statement left: (identifier) @local.definition.var)
(for_in_clause left: (identifier) @local.definition.var)
(pattern_list (identifier) @local.definition.var)
(tuple_pattern (identifier) @local.definition.var)
(list_pattern (identifier) @local.definition.var)
(list_splat_pattern (identifier) @local.definition.var)
(dictionary_splat_pattern (identifier) @local.definition.var)
(as_pattern_target [(identifier) @local.definition.var (tuple (identifier) @local.definition.var) (list (identifier) @local.definition.var)])
((augmented_assignment left: (identifier) @local.definition.var) (#set! local.assigns))
((named_expression name: (identifier) @local.definition.var) (#set! local.in "function"))

; The fields of a data class are the names of its arguments too.
((class_definition body: (block (expression_statement (assignment left: (identifier) @local.definition.field type: (_)))))
  (#set! local.namespace "default argument"))

(case_pattern (dotted_name . (identifier) @local.definition.var .))
(union_pattern (dotted_name . (identifier) @local.definition.var .))
(keyword_pattern [(dotted_name . (identifier) @local.definition.var .) ("as" . (identifier) @local.definition.var)])
(splat_pattern (identifier) @local.definition.var)
(as_pattern (case_pattern) (identifier) @local.definition.var)

((type_alias_statement . (type [(identifier) @local.definition.type (generic_type (identifier) @local.definition.type)]))
  (#set! local.in "parent"))
(_
  type_parameters: (type_parameter
    (type
      [
        (identifier) @local.definition.parameter
        (splat_type (identifier) @local.definition.parameter)
        (constrained_type . (type (identifier) @local.definition.parameter))
      ])))
(type_alias_statement . (type (generic_type (type_parameter (type (identifier) @local.definition.parameter)))))

; Imports. The names of modules are those of other files.

(import_statement name: (dotted_name (identifier) @_))
(import_from_statement module_name: [(dotted_name (identifier) @_) (relative_import (dotted_name (identifier) @_))])
(future_import_statement (dotted_name (identifier) @_))
(aliased_import name: (dotted_name (identifier) @_))

(aliased_import alias: (identifier) @local.definition.import)
((import_statement name: (dotted_name . (identifier) @local.definition.import)) (#set! local.rename false))
([
  (import_statement name: (dotted_name . (identifier) @local.definition.import .))
  (import_from_statement name: (dotted_name (identifier) @local.definition.import))
]
  (#set! local.rename "$old as $new"))

; What members and arguments belong to

(attribute object: [(identifier) (attribute)] @local.owner attribute: (_) @local.owned)
(dotted_name (identifier) @local.owner . (identifier) @local.owned)
(call function: [(identifier) (attribute)] @local.owner arguments: (argument_list (keyword_argument name: (_) @local.owned)))
