[(declaration) (rule) (cluster) (level)] @indent

; The alternatives of a rule stand under its "=".
(rule "=" @anchor body: [(ordered_choice) (unordered_choice)]) @align

([(group) (arguments)] @indent.align
  (#set! indent.open_delimiter "("))

["}" ")"] @outdent
