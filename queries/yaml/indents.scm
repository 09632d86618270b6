; A pair or an item takes the lines under it, if it has no value yet or its value is a block.

[(block_mapping_pair !value) (block_mapping_pair value: (block_node))] @indent @extend
(block_sequence_item) @indent @extend
[(flow_mapping) (flow_sequence)] @indent
["]" "}"] @outdent
