; The block is injected as a whole where a language `html` is installed.
