// Package slip makes the edits that tests and benchmarks apply to real files,
// and measures how far the damage of one spreads.
package slip

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// WreckSize is the most nodes that a slip may lose without being a wreck.
const WreckSize = 50

const marks = `(){}[]".,`

// Tokens returns the leaves of a tree that are not empty, and whose kind holds a word.
func Tokens(root syntax.Node, word string) (tokens []text.Range) {
	c := root.Cursor()
	for c.Next() {
		if n := c.Node(); !n.FirstChild().Valid() && n.End() > n.Start() && strings.Contains(n.Kind(), word) {
			tokens = append(tokens, n.Range())
		}
	}
	return tokens
}

// At returns a slip at a token: with equal odds it deletes the token, puts a
// mark before it, or cuts the line there.
func At(rng *rand.Rand, src text.Rope, token text.Range) text.Edit {
	e := text.Edit{Start: token.Start, End: token.Start}
	switch rng.IntN(3) {
	case 0:
		e.End = token.End
	case 1:
		e.Text = string(marks[rng.IntN(len(marks))])
	default:
		e.End = max(e.Start, lineOf(src, token.Start).End)
	}
	return e
}

func lineOf(src text.Rope, offset int) text.Range {
	return src.Line(src.Position(offset, text.Bytes).Line)
}

// Letter returns the edit that adds a letter to a token.
func Letter(token text.Range) text.Edit {
	return text.Edit{Start: token.End, End: token.End, Text: "x"}
}

var snippets = []string{
	"", "", "x", " ", "\n", "\r\n", "\t", "    ", "\n\n", `"`, "'", "`", "```\n", `"""`, "/*", "*/", "//", "#", "\\",
	"(", ")", "{", "}", "[", "]",
	",", ";", ":", "=", "<", ">", "> ", "- ", "é", "\xff", "\x00", "\uFEFF",
}

// Snippet returns a few bytes of those that matter to most languages, or none.
func Snippet(rng *rand.Rand) string { return snippets[rng.IntN(len(snippets))] }

// Any returns an edit of any sort, at any byte: a snippet, a piece of the text itself, a cut, or a change of indentation.
func Any(rng *rand.Rand, src text.Rope) text.Edit {
	at := rng.IntN(src.Len() + 1)
	span := func(from, most int) int { return min(src.Len(), from+rng.IntN(most+1)) }
	switch n := rng.IntN(10); {
	case n < 5:
		return text.Edit{Start: at, End: span(at, 2), Text: Snippet(rng)}
	case n < 7:
		from := rng.IntN(src.Len() + 1)
		return text.Edit{Start: at, End: at, Text: src.Slice(from, span(from, 120))}
	case n < 8:
		return text.Edit{Start: at, End: span(at, 120)}
	}
	start := lineOf(src, at).Start
	return text.Edit{Start: start, End: span(start, 2), Text: []string{"", " ", "\t", "    "}[rng.IntN(4)]}
}

// Undo returns the edit that takes back e, which was made to src.
func Undo(src text.Rope, e text.Edit) text.Edit {
	return text.Edit{Start: e.Start, End: e.Start + len(e.Text), Text: src.Slice(e.Start, e.End)}
}

// A Node is the kind and range of a named node.
type Node struct {
	Kind string
	text.Range
}

// Nodes returns the named nodes below root.
func Nodes(root syntax.Node) (nodes []Node) {
	c := root.Cursor()
	for c.Next() {
		if n := c.Node(); n.Named() {
			nodes = append(nodes, Node{n.Kind(), n.Range()})
		}
	}
	return nodes
}

// Lost returns the nodes, wholly off the lines of src that a [Mistake] edits, that are not there after it with their kind and shifted range.
func Lost(src text.Rope, edits []text.Edit, before, after []Node) []Node {
	kept := make(map[Node]bool, len(after))
	for _, n := range after {
		kept[n] = true
	}
	var lines []text.Range
	for _, e := range edits {
		lines = append(lines, text.Range{Start: lineOf(src, e.Start).Start, End: lineOf(src, e.End).End})
	}
	return slices.DeleteFunc(slices.Clone(before), func(n Node) bool {
		shift := 0
		for i, e := range edits {
			if n.Start > lines[i].End {
				shift += len(e.Text) - (e.End - e.Start)
			} else if n.End >= lines[i].Start {
				return true
			}
		}
		n.Start, n.End = n.Start+shift, n.End+shift
		return kept[n]
	})
}
