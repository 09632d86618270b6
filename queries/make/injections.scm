; The shell gets the text around the references, and a "$" in the place of each. That stands for a word, and makes "$a" of "$$a".

((recipe_line (shell_text (_ . "$" @injection.content)*)+ @injection.content)
  (#set! injection.language "bash"))

((shell_command (_ . "$" @injection.content)*) @injection.content
  (#set! injection.language "bash"))
