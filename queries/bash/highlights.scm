; On one node the last pattern wins.

; Words

(comment) @comment
((program . (comment) @keyword.directive)
  (#match? @keyword.directive "^#!"))

[(string) (raw_string) (ansi_c_string) (translated_string) (heredoc_body)] @string
[(heredoc_start) (heredoc_end)] @label
[(regex) (extglob_pattern)] @string.regexp
(case_item value: [(word) (concatenation)] @string.regexp)
(binary_expression operator: ["==" "!="] right: (word) @string.regexp)
(variable_assignment value: [(word) @string (concatenation (word) @string)])
(file_redirect destination: (word) @string.special.path)

[(number) (file_descriptor)] @constant.numeric
((word) @constant.numeric
  (#match? @constant.numeric "^0[xX][0-9a-fA-F]+$"))

; What is expanded in a string is no text.
[(expansion) (command_substitution) (process_substitution) (arithmetic_expansion)] @none

; Parameters

(variable_name) @variable
((variable_name) @constant
  (#match? @constant "^_*[A-Z][A-Z0-9_]*$"))
((variable_name) @variable.parameter
  (#match? @variable.parameter "^[0-9]"))
(special_variable_name) @variable.builtin
((variable_name) @variable.builtin
  (#match? @variable.builtin "^(BASH(OPTS|PID|_[A-Z_]+)?|CDPATH|COLUMNS|COMP(REPLY|_[A-Z]+)|COPROC|DIRSTACK|E?UID|EPOCH(REALTIME|SECONDS)|FUNCNAME|GROUPS|HIST[A-Z]+|HOME|HOST(NAME|TYPE)|IFS|LANG|LC_[A-Z]+|LINENO|LINES|MACHTYPE|MAPFILE|OLDPWD|OPT(ARG|ERR|IND)|OSTYPE|PATH|PIPESTATUS|PPID|PROMPT_COMMAND|PS[0-4]|PWD|S?RANDOM|REPLY|SECONDS|SHELL(OPTS)?|SHLVL|TMPDIR)$"))

; Commands

(command_name (word) @function)
(function_definition name: (word) @function)

((command_name (word) @function.builtin)
  (#any-of? @function.builtin
    "." ":" "[" "alias" "bg" "bind" "builtin" "caller" "cd" "command" "compgen" "complete" "compopt" "dirs" "disown" "echo"
    "enable" "eval" "exec" "false" "fc" "fg" "getopts" "hash" "help" "history" "jobs" "kill" "let" "logout" "mapfile" "popd"
    "printf" "pushd" "pwd" "read" "readarray" "set" "shift" "shopt" "source" "suspend" "test" "times" "trap" "true" "type"
    "ulimit" "umask" "unalias" "wait"))
((command_name (word) @keyword.control.return)
  (#any-of? @keyword.control.return "return" "exit" "break" "continue"))
((command_name (word) @keyword)
  (#any-of? @keyword "time" "coproc"))

([
  (command argument: [(word) @attribute (concatenation . (word) @attribute)])
  (declaration_command (word) @attribute)
  (unset_command (word) @attribute)
]
  (#match? @attribute "^--?[[:alnum:]]"))

; Reserved words

["if" "then" "elif" "else" "fi" "case" "esac"] @keyword.control.conditional
["for" "select" "while" "until" "do" "done"] @keyword.control.repeat
"in" @keyword.control
"function" @keyword.function
["declare" "typeset" "local" "export" "readonly" "unset" "unsetenv"] @keyword.storage.modifier

; Operators and punctuation

[
  "&&" "||" "|" "|&" "&" "!" "=" "+=" "?"
  "<" ">" ">>" ">|" "<>" "&>" "&>>" "<&" ">&" "<&-" ">&-" "<<" "<<-" "<<<"
] @operator
(_ operator: _ @operator)
(ternary_expression ":" @operator)
(brace_expression ".." @operator)

[";" ";;" ";&" ";;&" ","] @punctuation.delimiter
["(" ")" "((" "))" "{" "}" "[" "]" "[[" "]]" "\\(" "\\)"] @punctuation.bracket

(simple_expansion "$" @punctuation.special)
(expansion ["${" "}"] @punctuation.special)
(command_substitution ["$(" ")" "${" "}" "`"] @punctuation.special)
(process_substitution ["<(" ">(" ")"] @punctuation.special)
(arithmetic_expansion ["$((" "))" "$[" "]"] @punctuation.special)
