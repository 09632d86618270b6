; A brace is level with its statement, on that line or the next. A case is level with its switch.

[(field_declaration_list) (enumerator_list) (initializer_list) (subscript_expression)] @indent
((compound_statement "}" @outdent) @indent
  (#not-has-parent? @indent switch_statement))
[(field_declaration_list "}" @outdent) (enumerator_list "}" @outdent) (initializer_list "}" @outdent) ")" @outdent "]" @outdent]

(case_statement) @indent @extend
(labeled_statement label: (_) @outdent)

; A body without braces

([
  (if_statement consequence: (_) @indent)
  (for_statement body: (_) @indent)
  (while_statement body: (_) @indent)
  (do_statement body: (_) @indent)
]
  (#not-kind-eq? @indent compound_statement)
  (#set! scope all))
((else_clause (statement) @indent)
  (#not-kind-eq? @indent compound_statement if_statement)
  (#set! scope all))

; Continued lines

([(argument_list) (parameter_list) (parenthesized_expression) (gnu_asm_expression)] @indent.align
  (#set! indent.open_delimiter "("))
[(init_declarator) (assignment_expression) (function_declarator) (return_statement)] @indent
(for_statement [condition: (_) update: (_)] @indent
  (#set! scope header))

; The preprocessor

["#if" "#ifdef" "#ifndef" "#elif" "#elifdef" "#elifndef" "#else" "#endif" "#define" "#include" (preproc_directive)] @indent.zero
[(preproc_def) (preproc_function_def)] @indent

; The stars of a comment line up.
((comment) @indent.align
  (#match? @indent.align "^/\\*(\\*|[^\\n]*\\n\\s*\\*)"))
