package compare

// This file compares imported grammars with the packages that they come from.

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/structured"
)

// WithoutScanner lists the languages whose npm package has a .wasm and no external token.
var WithoutScanner = []string{"c", "devicetree", "embedded_template", "go", "groovy", "java", "json", "make", "objc", "tql", "zig"}

// GrammarJSON returns the grammar of the language's npm package.
func (l Language) GrammarJSON() []byte { return Read(l.PackagePath("src", "grammar.json")).Src }

// A SentenceResult says how an imported grammar reads sentences, beside tree-sitter.
type SentenceResult struct {
	Valid, Same       int      // those that tree-sitter parses cleanly; and of them, with the same named nodes and fields
	Invalid, Accepted int      // the others; and of them, with no error here
	Differences       []string // the shortest first
}

// CompareSentences parses seeded sentences with a grammar, and with the .wasm of the language's package.
func (l Language) CompareSentences(g *structured.Grammar, count int, seed uint64) (r SentenceResult, err error) {
	files := Sentences(l.GrammarJSON(), count, seed)
	slices.SortStableFunc(files, func(a, b File) int { return len(a.Src) - len(b.Src) })
	trees, err := l.PackageTrees(files)
	if err != nil {
		return r, err
	}
	for i, f := range files {
		doc, err := incremental.Parse(context.Background(), g, f.Src)
		if trees[i].HasError {
			r.Invalid++
			if err == nil && !doc.Root().HasError() {
				r.Accepted++
			}
			continue
		}
		r.Valid++
		var ours string
		switch theirs := sExpression(trees[i].Nodes); {
		case err != nil:
			ours = err.Error()
		case doc.Root().HasError():
			ours = fmt.Sprintf("at %d: %s", doc.Diagnostics()[0].Range.Start, doc.Diagnostics()[0].Message)
		case sExpression(Flatten(doc.Root())) == theirs:
			r.Same++
			continue
		default:
			ours = sExpression(Flatten(doc.Root()))
		}
		r.Differences = append(r.Differences, fmt.Sprintf("%q\n    ours   %s\n    theirs %s", f.Src, ours, sExpression(trees[i].Nodes)))
	}
	return r, nil
}

// sExpression writes nodes as an S-expression.
func sExpression(nodes []Named) string {
	var b strings.Builder
	var open []int
	for _, n := range nodes {
		for len(open) > 0 && open[len(open)-1] >= n.Depth {
			open = open[:len(open)-1]
			b.WriteByte(')')
		}
		b.WriteByte(' ')
		if n.Field != "" {
			b.WriteString(n.Field + ": ")
		}
		b.WriteString("(" + n.Kind)
		open = append(open, n.Depth)
	}
	return strings.TrimSpace(b.String()) + strings.Repeat(")", len(open))
}
