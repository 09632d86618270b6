; inherits: json

(comment) @fold
