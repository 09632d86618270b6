; A pair or an item takes the lines under it, if it has no value yet or its value is a block.

[(block_mapping_pair !value) (block_mapping_pair value: (block_node)) (block_sequence_item (block_node))] @indent @extend
((block_sequence_item) @indent @extend
  (#eq? @indent "-"))

; The dash counts as a level of its own before a pair on its line.
(block_sequence_item (block_node (block_mapping . [(block_mapping_pair !value) (block_mapping_pair value: (block_node))] @indent.always))) @indent.always

[(flow_mapping) (flow_sequence)] @indent
["]" "}"] @outdent
