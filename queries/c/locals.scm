; Scopes. A prototype is one too, so that its parameters end with it.

[(function_definition) (compound_statement) (for_statement) (preproc_function_def)] @local.scope

(declaration declarator: [(function_declarator) @local.scope (_ declarator: (function_declarator) @local.scope)])
[(field_declaration) (type_definition)] @local.scope

; Definitions

(parameter_list (identifier) @local.definition.parameter)
(parameter_declaration
  declarator: [
    (identifier) @local.definition.parameter
    (_ declarator: (identifier) @local.definition.parameter)
    (_ declarator: (_ declarator: (identifier) @local.definition.parameter))
    (function_declarator (parenthesized_declarator (pointer_declarator (identifier) @local.definition.parameter)))
  ])

(declaration declarator: (identifier) @local.definition.var)
([(init_declarator declarator: (identifier) @local.definition.var)
  (declaration (pointer_declarator declarator: (identifier) @local.definition.var))
  (declaration (array_declarator declarator: (identifier) @local.definition.var))
  (init_declarator (pointer_declarator declarator: (identifier) @local.definition.var))
  (init_declarator (array_declarator declarator: (identifier) @local.definition.var))])

; References

(identifier) @local.reference
