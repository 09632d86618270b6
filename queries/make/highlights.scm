; On one node the last pattern wins.

(comment) @comment
[(text) (raw_text) (string)] @string
(escape) @constant.character.escape

; Rules

(targets [(word) @function (concatenation (word) @function)])
(variable_assignment target_or_pattern: (list (word) @function))
((targets (word) @keyword.directive)
  (#match? @keyword.directive "^\\.[A-Z_]{5,}$"))
([(prerequisites (word) @string.regexp) (pattern_list (word) @string.regexp)]
  (#match? @string.regexp "[%*?]"))
[(include_directive (list (word) @string.special.path)) (paths (word) @string.special.path)]
(substitution_reference [pattern: (word) replacement: (word)] @string)
(_ [arg0: (word) arg1: (word)] @string)

; Variables

[
  (_ name: [(word) @constant (concatenation (word) @constant)])
  (_ variable: (word) @constant)
  (_ variables: (list (word) @constant))
  (variable_reference [(word) @constant (concatenation (word) @constant)])
  (substitution_reference text: (word) @constant)
]

([(_ name: (word) @variable.builtin) (variable_reference (word) @variable.builtin)]
  (#match? @variable.builtin "^(\\.[A-Z_]+|CURDIR|GNUMAKEFLAGS|MAKE(CMDGOALS|FILES|FILE_LIST|FLAGS|LEVEL|_[A-Z]+)?|SHELL)$"))
["VPATH" ".RECIPEPREFIX" (automatic_variable)] @variable.builtin
((variable_reference (word) @variable.parameter)
  (#match? @variable.parameter "^[0-9]+$"))

; Directives and functions

["ifeq" "ifneq" "ifdef" "ifndef" "if" "else" "endif"] @keyword.control.conditional
["include" "-include" "sinclude" "load" "-load"] @keyword.control.import
["define" "endef" "undefine" "vpath"] @keyword
["export" "unexport" "override" "private"] @keyword.storage.modifier
(_ function: _ @function.builtin)

; Operators and punctuation

["=" ":=" "::=" ":::=" "?=" "+=" "!="] @operator
(recipe_line ["@" "-" "+"] @operator)
[":" "::" "&:" "&::" "|" ";"] @punctuation.delimiter
[(ifeq_directive "," @punctuation.delimiter) (ifneq_directive "," @punctuation.delimiter)]
["(" ")"] @punctuation.bracket

[
  (variable_reference ["$" "$$" "(" ")" "{" "}"] @punctuation.special)
  (substitution_reference ["$" "$$" "(" ")" "{" "}"] @punctuation.special)
  (function_call ["$" "$$" "(" ")" "{" "}"] @punctuation.special)
  (shell_function ["$" "$$" "(" ")" "{" "}"] @punctuation.special)
]
(automatic_variable ["(" ")"] @variable.builtin)
