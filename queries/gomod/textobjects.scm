[(require_spec) (exclude_spec) (replace_spec) (retract_spec) (godebug_spec) (ignore_spec) (use_spec) (tool)] @entry.inside @entry.around

(comment) @comment.inside
(comment)+ @comment.around
