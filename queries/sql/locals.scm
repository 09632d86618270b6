; Tables are named by the queries of a WITH and by aliases, and values by the parameters and variables of routines.
; All are seen in the whole of their scope, and in any letter case.

[(program (statement) @local.scope) (transaction (statement) @local.scope)]
(cte (statement) @local.scope)
[(subquery) (block)] @local.scope

((cte . (identifier) @local.definition.type)
  (#set! local.namespace "table qualifier") (#set! local.ignore-case))
((relation (object_reference !schema name: (identifier) @local.reference))
  (#set! local.namespace "table") (#set! local.ignore-case))

([(relation alias: (identifier) @local.definition.type) (lateral_join alias: (identifier) @local.definition.type)
  (lateral_cross_join alias: (identifier) @local.definition.type) (from alias: (identifier) @local.definition.type)]
  (#set! local.namespace "qualifier") (#set! local.ignore-case))
([(field (object_reference !schema name: (identifier) @local.reference))
  (all_fields (object_reference !schema name: (identifier) @local.reference))]
  (#set! local.namespace "qualifier") (#set! local.ignore-case))

((field . name: (identifier) @local.reference)
  (#set! local.ignore-case))

([(function_argument (identifier) @local.definition.parameter) (function_declaration (identifier) @local.definition.var)]
  (#set! local.ignore-case))
