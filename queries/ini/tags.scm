; The outline of a document is its sections and their settings.

(section (section_name (text) @name)) @definition.module
(setting (setting_name) @name) @definition.field
