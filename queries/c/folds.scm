[
  (function_definition) (struct_specifier) (union_specifier) (enum_specifier) (linkage_specification)
  (compound_statement) (case_statement) (initializer_list) (argument_list) (parameter_list) (gnu_asm_expression)
  (preproc_if) (preproc_ifdef) (preproc_elif) (preproc_elifdef) (preproc_else) (preproc_def) (preproc_function_def)
  (comment)
] @fold

(preproc_include)+ @fold.imports
