[(block) (keyframe_block_list) (declaration) (arguments) (parenthesized_value)] @indent

["}" ")"] @outdent

; The stars of a comment line up.
((comment) @indent.align
  (#match? @indent.align "^/\\*(\\*|[^\\n]*\\n\\s*\\*)"))
