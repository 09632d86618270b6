; A recipe is one tab in, whatever conditionals stand in it.
(rule) @indent @extend
(variable_assignment) @indent

["ifeq" "ifneq" "ifdef" "ifndef" "else" "endif" "endef"] @indent.zero
(raw_text) @indent.auto
