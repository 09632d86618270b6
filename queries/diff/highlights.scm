; On one node, the last pattern wins.

[(addition) (new_file)] @diff.plus
[(deletion) (old_file)] @diff.minus
(change) @diff.delta

(location) @function
(location (linerange) @constant.numeric)

[(command) (index) (file_change) (binary_change) (similarity)] @keyword
(argument) @variable.parameter
[(command (filename) @string.special.path) (file_change (filename) @string.special.path) (binary_change (filename) @string.special.path)]
(commit) @constant
[(mode) (score)] @constant.numeric

[(comment) (special)] @comment
(separator) @punctuation.delimiter
