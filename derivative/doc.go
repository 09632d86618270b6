// Package derivative validates a stream against a grammar, without a tree and
// without keeping the text.
//
// It follows Moss, "Derivatives of Parsing Expression Grammars". The derivative
// of an expression by a character is an expression for the rest of the text.
// All alternatives advance together, so no character is read twice, and memory
// depends on how deeply the text nests, not on its length.
//
// It covers parsing expression grammars with tokens, trivia, @longest,
// @reserved, ~, alone(), nested(), clusters, $, newline and sameline. [New]
// refuses a grammar that needs more. It shares no matching code with package
// pegll, so each is a check on the other.
package derivative
