; What follows the keyword of a clause goes in by one level, as does all between brackets.

[(select) (where) (group_by) (order_by) (join) (returning) (values) (alter_table) (when_clause)] @indent
[(column_definitions) (subquery) (cte) (list) (parenthesized_expression) (invocation) (function_arguments) (index_fields)
 (enum_elements) (window_specification) (array) (case)] @indent
[(block) (if_statement) (case_statement) (loop_statement)] @indent

[")" "]" (keyword_end) (keyword_elseif) (keyword_elsif)] @outdent
(block (keyword_declare) (keyword_begin) @outdent)
(block (keyword_exception) @outdent)
(if_statement (keyword_else) @outdent)
(loop_statement (keyword_until) @outdent)

[(literal) (code) (marginalia) (copy_data)] @indent.auto
