; The outline of a document is its keys, without their quotes.

((pair key: (string) @name) @definition.field
  (#offset! @name 0 1 0 -1))
