(block_mapping_pair value: (_) @entry.inside) @entry.around
(block_sequence_item (_) @entry.inside) @entry.around
(flow_pair value: (_) @entry.inside) @entry.around
(flow_sequence (flow_node) @entry.inside @entry.around . ","? @entry.around)

(document [(block_node) (flow_node)] @class.inside) @class.around

(comment) @comment.inside
(comment)+ @comment.around
