; On one node the last pattern wins.

(comment) @comment
((source_file (comment) @keyword.directive)
  (#match? @keyword.directive "(?i)^#\\s*(syntax|escape|check)\\s*="))

[
  "FROM" "AS" "RUN" "CMD" "LABEL" "MAINTAINER" "EXPOSE" "ENV" "ADD" "COPY" "ENTRYPOINT" "VOLUME" "USER" "WORKDIR" "ARG"
  "ONBUILD" "STOPSIGNAL" "HEALTHCHECK" "SHELL"
] @keyword
"NONE" @constant.builtin

; Arguments

[(json_string) (double_quoted_string) (single_quoted_string) (unquoted_string) (maintainer_instruction)] @string
[(add_instruction (heredoc_block (heredoc_line) @string)) (copy_instruction (heredoc_block (heredoc_line) @string))]
(escape_sequence) @constant.character.escape
(path) @string.special.path
(expose_port) @constant.numeric
(stopsignal_instruction) @constant

[(image_name) (image_alias)] @namespace
[(image_tag) (image_digest)] @string.special
[(param) (mount_param)] @attribute
[(heredoc_marker) (heredoc_end)] @label

(label_pair key: (_) @variable.other.member)
[(env_pair name: (_) @constant) (arg_instruction name: (_) @constant) (variable) @constant]

; Punctuation

"=" @operator
[":" "@" ","] @punctuation.delimiter
["[" "]"] @punctuation.bracket
(expansion ["$" "{" "}"] @punctuation.special)
(line_continuation) @punctuation.special
