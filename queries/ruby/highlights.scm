; On one node the last pattern wins, so each group goes from general to particular.

; Names. A constant is a class or a module, unless it is all capitals.

(identifier) @variable
(constant) @type
((constant) @constant
  (#match? @constant "^[A-Z][A-Z0-9_]+$"))
[(instance_variable) (class_variable)] @variable.other.member
[(global_variable) (self)] @variable.builtin
(super) @function.builtin

(scope_resolution scope: [(constant) @type (scope_resolution name: (constant) @type)])
(class name: [(constant) @type (scope_resolution name: (constant) @type)])
(module name: [(constant) @namespace (scope_resolution name: (constant) @namespace)])

((identifier) @constant.builtin
  (#any-of? @constant.builtin "__FILE__" "__LINE__" "__ENCODING__" "__dir__" "__method__"))
[(file) (line) (encoding)] @constant.builtin

; Parameters

(method_parameters (identifier) @variable.parameter)
(lambda_parameters (identifier) @variable.parameter)
(block_parameters (identifier) @variable.parameter)
(destructured_parameter (identifier) @variable.parameter)
(optional_parameter name: (identifier) @variable.parameter)
(keyword_parameter name: (identifier) @variable.parameter)
(splat_parameter name: (identifier) @variable.parameter)
(hash_splat_parameter name: (identifier) @variable.parameter)
(block_parameter name: (identifier) @variable.parameter)

; Methods. Some of Kernel's and Module's read like keywords.

(call method: [(identifier) (constant)] @function.method.call)
(method name: [(identifier) (constant)] @function.method)
(singleton_method name: [(identifier) (constant)] @function.method)
(setter (identifier) @function.method)
(alias (identifier) @function.method)
(undef (identifier) @function.method)

((call !receiver method: (identifier) @function.builtin)
  (#any-of? @function.builtin
    "attr" "attr_accessor" "attr_reader" "attr_writer" "alias_method" "define_method" "lambda" "proc" "loop" "p" "pp"
    "print" "puts" "warn"))
((call !receiver method: (identifier) @keyword.control.import)
  (#any-of? @keyword.control.import "require" "require_relative" "load" "autoload" "include" "extend" "prepend" "using"))
((call !receiver method: (identifier) @keyword.control.exception)
  (#any-of? @keyword.control.exception "raise" "fail" "throw" "catch"))
((call !receiver method: (identifier) @keyword.storage.modifier)
  (#any-of? @keyword.storage.modifier "public" "protected" "private" "module_function" "private_constant" "private_class_method"))

((_statement/identifier) @keyword.storage.modifier
  (#any-of? @keyword.storage.modifier "public" "protected" "private" "module_function")
  (#is-not? local))
((_statement/identifier) @keyword.control.exception
  (#eq? @keyword.control.exception "raise")
  (#is-not? local))

; Literals and comments

(integer) @constant.numeric.integer
(float) @constant.numeric.float
[(rational) (complex)] @constant.numeric
[(true) (false)] @constant.builtin.boolean
(nil) @constant.builtin
(character) @constant.character
[(string) (string_array) (heredoc_content)] @string
(subshell) @string.special
(regex) @string.regexp
[(simple_symbol) (delimited_symbol) (symbol_array) (hash_key_symbol)] @string.special.symbol
[(heredoc_beginning) (heredoc_end)] @label
(escape_sequence) @constant.character.escape
(interpolation) @none

(comment) @comment.line
((comment) @comment.block
  (#match? @comment.block "^=begin"))
(uninterpreted) @comment.block

; Keywords

["alias" "undef" "begin" "end" "do" "BEGIN" "END" "__END__"] @keyword
["if" "unless" "elsif" "else" "case" "when" "in" "then"] @keyword.control.conditional
["while" "until" "for" "break" "next" "redo"] @keyword.control.repeat
["return" "yield"] @keyword.control.return
["rescue" "ensure" "retry"] @keyword.control.exception
["and" "or" "not" "defined?"] @keyword.operator
["class" "module"] @keyword.storage.type
"def" @keyword.function

(in "in" @keyword.control.repeat)
(hash_splat_nil "nil" @constant.builtin)

; Operators and punctuation

[
  "=" "+=" "-=" "*=" "/=" "%=" "**=" "<<=" ">>=" "&=" "|=" "^=" "&&=" "||="
  "||" "&&" "==" "!=" "===" "<=>" "=~" "!~" "<" "<=" ">" ">=" "|" "^" "&" "<<" ">>"
  "+" "-" "*" "%" "**" "!" "~" "?" ".." "..." "=>" "->"
] @operator

[";" "," "." "&." ":" "::"] @punctuation.delimiter
["(" ")" "[" "]" "{" "}"] @punctuation.bracket

(binary "/" @operator)
(conditional ":" @operator)
(operator _ @function.method)
(setter "=" @function.method)
(block_parameters "|" @punctuation.bracket)
(interpolation ["#{" "}"] @punctuation.special)
