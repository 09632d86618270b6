package structured

// This file gives keywords named nodes, in a grammar that declares @keywords.

import (
	"unicode"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
)

// isWord reports whether a text could be the name of a rule that makes a node.
func isWord(text string) bool {
	for i, char := range text {
		if !unicode.IsLetter(char) && (i == 0 || char != '_' && !unicode.IsDigit(char)) {
			return false
		}
	}
	return text != ""
}

func (r *resolver) declareKeywords(d notation.Declaration) {
	if len(d.Args) != 1 || d.Args[0].Op != notation.Literal || !isWord(d.Args[0].Text) {
		panic(d.Span.Errorf(`@keywords takes the start of a kind's name, as in @keywords "keyword_" ;`))
	}
	r.keywords = d.Args[0].Text
}

// kindOfLiteral returns the kind of the node that a literal makes.
func (r *resolver) kindOfLiteral(text string) ir.Kind {
	if r.keywords != "" && isWord(text) {
		return kindOf(r.keywords + text)
	}
	return ir.Kind{Name: text}
}
