; Arguments and variables of the environment. Stages have names of their own.

(variable) @local.reference
[(env_pair name: (_) @local.definition.var) (arg_instruction name: (_) @local.definition.var)]

((image_name) @local.reference
  (#set! local.namespace "stage"))
((image_alias) @local.definition.namespace
  (#set! local.namespace "stage"))
