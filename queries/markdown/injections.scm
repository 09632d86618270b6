; An injection leaves out the children of its content: the margins, and the fences of front matter.

([(inline) (pipe_table_cell)] @injection.content (#set! injection.language "markdown_inline"))

(fenced_code_block (info_string (language) @injection.language) (code_fence_content) @injection.content)

((html_block) @injection.content (#set! injection.language "html"))

((math_content) @injection.content (#set! injection.language "latex"))
((minus_metadata) @injection.content (#set! injection.language "yaml"))
((plus_metadata) @injection.content (#set! injection.language "toml"))
