// Package structured loads grammars. A grammar is a text in the notation that
// docs/grammars.md describes; [Load] checks it and compiles it at run time.
//
//	name = expression ;     a rule; the first is the start, and matches the whole text
//	"text"  `pattern`       a literal; a regular expression
//	a b                     a sequence
//	a / b                   a, or b if a fails
//	a | b                   both a and b
//	a?  a*  a+  a*?         an option; repetitions; one that may stop anywhere
//	&a  !a  ~a  $           lookahead; no trivia before a; the end of the text
//	field:a  a -> kind      a field; another kind of node
//	nested(open, a, close)  a region, which has one end
//
// A rule makes a node unless its name starts with "_".
package structured
