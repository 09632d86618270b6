[(table) (table_array_element)] @class.around
[(table (pair)+ @class.inside) (table_array_element (pair)+ @class.inside)]

(pair "=" . (_) @entry.inside) @entry.around
((array (_) @entry.inside @entry.around)
  (#not-kind-eq? @entry.inside comment))

(comment) @comment.inside
(comment)+ @comment.around
