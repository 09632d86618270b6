; The outline of a script is what it creates.

(create_table [(keyword_table) (keyword_exists)] . (object_reference) @name) @definition.struct
(create_view [(keyword_view) (keyword_exists)] . (object_reference) @name) @definition.struct
(create_materialized_view [(keyword_view) (keyword_exists)] . (object_reference) @name) @definition.struct
(column_definitions (column_definition name: (_) @name) @definition.field)

(create_function (object_reference) @name . (function_arguments)) @definition.function
(create_procedure (object_reference) @name . (function_arguments)) @definition.function
(create_trigger [(keyword_trigger) (keyword_exists)] . (object_reference) @name) @definition.function

(create_type (keyword_type) . (object_reference) @name) @definition.type
(create_domain (keyword_domain) . (object_reference) @name) @definition.type
(create_index column: (_) @name) @definition.constant
(create_sequence [(keyword_sequence) (keyword_exists)] . (object_reference) @name) @definition.constant
(create_schema [(keyword_schema) (keyword_exists)] . (identifier) @name) @definition.module

(cte . (identifier) @name) @definition.struct

(invocation . (object_reference) @name) @reference.call
