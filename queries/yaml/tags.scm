; The outline of a document is its keys, without their quotes.

(_ key: (flow_node (plain_scalar) @name)) @definition.field

((_ key: (flow_node [(double_quote_scalar) (single_quote_scalar)] @name)) @definition.field
  (#offset! @name 0 1 0 -1))
