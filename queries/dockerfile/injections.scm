; The shell gets a command without the comments between its lines.
((shell_command [(shell_fragment) @injection.content (line_continuation) @injection.content (comment) "\n"]+) @injection.content
  (#set! injection.language "bash"))

; A here-document is a script if it is the whole command, or the input of a shell.
((run_instruction (shell_command) @_command . (heredoc_block (heredoc_line)+ @injection.content) @injection.content)
  (#match? @_command "^<<\\S+\\s*$|^(<<\\S+\\s+)?(/bin/)?(ba)?sh\\b")
  (#set! injection.language "bash"))
