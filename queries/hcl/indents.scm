[(block) (object) (tuple) (for_expr) (function_call) (new_index)] @indent
(expression "(") @indent

[(block_end) (object_end) (tuple_end) ")" "]"] @outdent

[(heredoc_template) (comment)] @indent.auto
