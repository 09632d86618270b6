; inherits: base

; Colours for a language of recipes. On one node, the last pattern wins.

(comment) @comment @spell
(string) @string
(name) @variable

[
  (number)
  (fraction)
] @constant.numeric

(unit) @type.builtin

; Keywords

[
  "recipe"
  "serves"
  "need"
  "step"
  "let"
] @keyword

["if" "else"] @keyword.control.conditional
["repeat" "for" "until"] @keyword.control.repeat
["use" "as"] @keyword.control.import

["+" "-" "*" "<" "<=" ">" ">=" "==" "="] @operator
["(" ")" "{" "}"] @punctuation.bracket
["," ";"] @punctuation.delimiter

; Definitions

(recipe
  title: (string) @markup.heading
  (#offset! @markup.heading 0 1 0 -1))

(import
  path: (string) @string.special.path
  alias: (name)? @namespace)

(binding
  name: (name) @variable.definition
  value: (_))

(ingredient
  !amount
  name: (name) @variable.optional)

(needs
  .
  (ingredient name: (name) @variable.main))

; Calls

(call
  function: (name) @function)

((call
   function: (name) @function.builtin
   arguments: (arguments . (_) @variable.parameter))
 (#any-of? @function.builtin "mix" "bake" "boil" "rest" "sauté"))

(step
  action: (call
    arguments: (arguments
      [(name) (quantity)]+ @variable.parameter
      .))
  time: (quantity (unit) @_unit) @constant.time
  (#match? @_unit "^(min|h)$"))

((name) @constant
 (#lua-match? @constant "^%u[%u%d_]*$")
 (#set! priority 110))

; A run of comments just before a recipe describes it.
((comment)+ @comment.documentation
 .
 (recipe))

((comment) @comment.todo
 (#match? @comment.todo "\\b(TODO|TASTE)\\b"))

(choice
  condition: (comparison
    left: (_) @_left
    right: (_) @_right) @warning
  (#eq? @_left @_right))

(block
  (_)* @_statements
  "}" @punctuation.bracket.close)

((string) @string.special.url
 (#match? @string.special.url "^\"https?:")
 (#not-eq? @string.special.url "\"http:\""))

(repetition
  count: (quantity (unit) @error))

; Arithmetic on a bare number and a quantity is a likely mistake.
(sum
  left: (quantity (unit) @_left)
  right: (quantity (unit) @_right) @warning
  (#not-eq? @_left @_right))

(group
  "(" @punctuation.special
  (product operator: _ @operator.scale)
  ")" @punctuation.special)

(ERROR) @error
