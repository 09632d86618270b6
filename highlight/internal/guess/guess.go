// Package guess colours the keywords, strings, numbers and comments of a language
// that has no highlights.scm. It reads only the tree, and judges each node by
// itself: by what the grammar made of it, and by how its text starts and ends.
package guess

import (
	"context"
	"regexp"
	"strings"
	"sync"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// pollInterval is the number of nodes between two looks at the context.
const pollInterval = 1 << 10

// Each calls paint for the nodes that overlap r and have a colour. It does not look inside those.
func Each(ctx context.Context, root syntax.Node, r text.Range, paint func(whole text.Range, capture string)) error {
	c := root.Cursor()
	more := c.FirstChildAfter(r.Start)
	for steps := 0; more && c.Node().Start() < r.End; steps++ {
		if steps%pollInterval == 0 && ctx.Err() != nil {
			break
		}
		if capture := captureOf(c.Node()); capture != "" {
			paint(c.Node().Range(), capture)
			more = c.Skip()
		} else {
			more = c.FirstChildAfter(r.Start) || c.Skip()
		}
	}
	return ctx.Err()
}

// head is how much of a token's text says what it is.
const head = 32

var (
	keyword = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[@#%$\\.]?\pL[\pL\pN_ -]*[?!]?$`) })
	number  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[+-]?\.?[0-9]`) })
	// A string may have a prefix, as in r"a".
	opening = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile("^[A-Za-z]{0,2}[\"'`]") })
)

const quotes = "\"'`"

func captureOf(n syntax.Node) string {
	first := n.FirstChild()
	switch {
	case n.IsError() || n.Start() == n.End():
		return ""
	case !n.Named() && keyword().MatchString(n.Kind()):
		return "keyword"
	case !n.Named():
		return ""
	case ranges.IsComment(n), n.IsTrivia() && !first.Valid():
		return "comment"
	case first.Valid() && isQuote(first) && isQuote(n.LastChild()):
		return "string"
	case first.Valid():
		return ""
	}
	src := n.Tree().Text()
	switch start := src.Slice(n.Start(), min(n.End(), n.Start()+head)); {
	case opening().MatchString(start) && strings.ContainsAny(src.Slice(n.End()-1, n.End()), quotes):
		return "string"
	case number().MatchString(start):
		return "constant.numeric"
	case start == n.Kind() && isConstant(start):
		return "keyword"
	}
	return ""
}

func isQuote(n syntax.Node) bool { return n.Valid() && !n.Named() && opening().MatchString(n.Kind()) }

// isConstant reports whether a word is one that grammars make a rule of, as in true = "true".
func isConstant(word string) bool {
	return word == "true" || word == "false" || word == "null" || word == "nil"
}
