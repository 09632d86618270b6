["<%" "%>" "<?" "?>"] @tag
(language) @label
(bar) @punctuation
(script) @embedded
