[(_instruction) (heredoc_block)] @fold
