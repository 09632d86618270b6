// Package syntax holds immutable syntax trees. It knows no parser.
//
// A [Node] is a small value that points into a [Tree]. Nodes are comparable:
// two are equal when they are the same node of the same tree. A [Cursor] walks
// a tree without allocating. All offsets are in bytes.
package syntax

import (
	"cmp"
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/text"
)

// A Tree is the syntax of one text. It is safe to share between goroutines.
type Tree sealed.Box[packed.Tree[Vocabulary]]

func (t *Tree) stored() *packed.Tree[Vocabulary] {
	return (*sealed.Box[packed.Tree[Vocabulary]])(t).Contents()
}

// Root returns the node that covers the whole text.
func (t *Tree) Root() Node { return Node{tree: t, chunk: t.stored().Root} }

// Text returns the text that was parsed.
func (t *Tree) Text() text.Rope { return t.stored().Text }

// Vocabulary returns the kinds and fields of the tree's grammar.
func (t *Tree) Vocabulary() *Vocabulary { return t.stored().Vocabulary }

// A Diagnostic describes one syntax error.
type Diagnostic struct {
	Range    text.Range // empty where something is missing
	Message  string
	Expected []KindID   // the tokens that could have stood at the start of Range
	Opener   text.Range // the opener of an unclosed region; otherwise empty
}

// Diagnostics returns the tree's errors in the order of the text. There is at
// least one exactly when the root has an error.
func (t *Tree) Diagnostics() []Diagnostic {
	if t.stored().Root.Errors() == 0 {
		return nil
	}
	found := make([]Diagnostic, 0, t.stored().Root.Errors())
	for note := range t.stored().Root.AllNotes() {
		found = append(found, diagnostic(note))
	}
	// The order is total, so that it cannot depend on how the tree is chunked.
	slices.SortFunc(found, func(a, b Diagnostic) int {
		return cmp.Or(a.Range.Start-b.Range.Start, a.Range.End-b.Range.End, b.Opener.End-a.Opener.End,
			cmp.Compare(a.Message, b.Message), slices.Compare(a.Expected, b.Expected))
	})
	// Regions that one gap leaves unclosed are one mistake; the innermost speaks for it.
	return slices.CompactFunc(found, func(a, b Diagnostic) bool { return a.Range.Start == b.Range.Start })
}

func diagnostic(note packed.Note) Diagnostic {
	d := Diagnostic{Range: text.Range{Start: note.Start, End: note.End}, Message: note.Message}
	if note.OpenerStart != note.OpenerEnd {
		d.Opener = text.Range{Start: note.OpenerStart, End: note.OpenerEnd}
	}
	d.Expected = make([]KindID, len(note.Expected))
	for i, kind := range note.Expected {
		d.Expected[i] = KindID(kind)
	}
	return d
}
