; The outline of a file is the modules that it names.

(module_directive (module_path) @name) @definition.module
(require_spec (module_path) @name) @definition.module
(replace_spec . (module_path) @name) @definition.module
(use_spec (file_path) @name) @definition.module
