[(block) (object) (tuple) (for_expr) (function_call) (heredoc_template) (template_if) (template_for) (comment)] @fold
