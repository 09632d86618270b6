; Continued lines
[(_instruction)] @indent

(heredoc_block) @indent.auto
