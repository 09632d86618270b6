[(declaration) (rule) (level) (group) (arguments)] @fold
(comment)+ @fold
