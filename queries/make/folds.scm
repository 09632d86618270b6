[(rule) (define_directive) (conditional) (elsif_directive) (else_directive) (variable_assignment)] @fold
