; A section is a class and a block of code is a function, so that the usual keys move between them.

(section . [(atx_heading) (setext_heading)] . (_)* @class.inside) @class.around
(fenced_code_block (code_fence_content)? @function.inside) @function.around

[(list_item) (pipe_table_cell)] @entry.around
