[
  (if_statement) (do_group) (case_statement) (compound_statement) (subshell) (array)
  (command_substitution) (process_substitution) (test_command)
] @indent

(case_item) @indent @extend
(case_item [";;" ";&" ";;&"] @extend.prevent-once)

; Continued lines
[(command) (declaration_command) (list) (pipeline)] @indent

["then" "elif" "else" "fi" "done" "esac" "}"] @outdent
[(subshell ")" @outdent) (array ")" @outdent) (command_substitution ")" @outdent) (process_substitution ")" @outdent)]

[(heredoc_body) (heredoc_end) (string) (raw_string)] @indent.auto
