; The outline of a query is the captures that its patterns make.

(named_node (capture name: (identifier) @name) @definition.constant)
(missing_node (capture name: (identifier) @name) @definition.constant)
(anonymous_node (capture name: (identifier) @name) @definition.constant)
(grouping (capture name: (identifier) @name) @definition.constant)
(list (capture name: (identifier) @name) @definition.constant)
