[(block) (keyframe_block_list) (declaration) (arguments) (parenthesized_value)] @indent

["}" ")"] @outdent

(comment) @indent.auto
