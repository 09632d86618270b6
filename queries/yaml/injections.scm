; The scripts of continuous integration.

((block_mapping_pair
  key: (flow_node) @_key
  value: [(block_node (block_scalar) @injection.content)
          (block_node (block_sequence (block_sequence_item (block_node (block_scalar) @injection.content))))])
  (#any-of? @_key "run" "script" "before_script" "after_script")
  (#set! injection.language "bash"))

; That of the action github-script is JavaScript.

((block_mapping
  (block_mapping_pair value: (flow_node) @_action)
  (block_mapping_pair value: (block_node (block_mapping (block_mapping_pair
    key: (flow_node) @_key
    value: (block_node (block_scalar) @injection.content))))))
  (#match? @_action "^actions/github-script@")
  (#eq? @_key "script")
  (#set! injection.language "javascript"))
