[(block) (keyframe_block_list) (declaration) (comment)] @fold

(import_statement)+ @fold.imports
