; Text that only the preprocessor reads: a macro's body or odd argument, and a branch that was passed over.

([
  (preproc_def (preproc_arg) @injection.content)
  (preproc_function_def (preproc_arg) @injection.content)
  (argument_list (preproc_arg) @injection.content)
  (preproc_if (preproc_arg) @injection.content)
  (preproc_ifdef (preproc_arg) @injection.content)
  (preproc_else (preproc_arg) @injection.content)
]
  (#set! injection.self)
  (#set! injection.include-children))
