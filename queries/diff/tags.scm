; The outline of a patch is its files, each under its new name, and their hunks.

((block (new_file (filename) @name)) @definition.module
  (#not-eq? @name "/dev/null"))

((block (old_file (filename) @name) (new_file (filename) @_new)) @definition.module
  (#eq? @_new "/dev/null"))

(block (file_change "to" (filename) @name) .) @definition.module
(block (binary_change (filename) (filename) @name)) @definition.module

(hunk location: (location) @name) @definition.section
