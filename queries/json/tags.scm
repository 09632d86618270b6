; The outline of a document is its keys.

(pair key: (string (string_content) @name .)) @definition.field
