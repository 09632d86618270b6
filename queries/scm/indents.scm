[(named_node) (grouping) (list) (predicate)] @indent

[")" "]"] @outdent
