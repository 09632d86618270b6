package compare

// This file times edits.

import (
	"context"
	"runtime"
	"slices"
	"time"

	sitter "github.com/smacker/go-tree-sitter"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/text"
)

// Letters returns n edits of a document, each of which adds a letter to an identifier.
func Letters(set Set, doc *incremental.Document, n int) (edits []text.Edit) {
	rng, tokens := set.random(5), slip.Tokens(doc.Root(), "identifier")
	if len(tokens) == 0 {
		tokens = slip.Tokens(doc.Root(), "")
	}
	for range n {
		edits = append(edits, slip.Letter(tokens[rng.IntN(len(tokens))]))
	}
	return edits
}

// SlipsIn returns n slips in a document.
func SlipsIn(set Set, doc *incremental.Document, n int) (edits []text.Edit) {
	rng, tokens := set.random(7), slip.Tokens(doc.Root(), "")
	for range n {
		edits = append(edits, slip.At(rng, doc.Text(), tokens[rng.IntN(len(tokens))]))
	}
	return edits
}

// Times are the durations of edits.
type Times []time.Duration

// At returns a percentile.
func (t Times) At(percent int) time.Duration {
	return slices.Sorted(slices.Values(t))[min(len(t)-1, len(t)*percent/100)]
}

// TypingPause comes before each timed edit, so that no parser finds its data in the processor's caches.
const TypingPause = 3 * time.Millisecond

func timeAfter(pause time.Duration, run func()) time.Duration {
	time.Sleep(pause)
	return Time(run)
}

// edit is what Coppice is timed on: the new document, and its changed ranges.
func edit(doc *incremental.Document, edits ...text.Edit) *incremental.Document {
	next := must(doc.Edit(context.Background(), edits...))
	next.Changed()
	return next
}

// Keystrokes times each edit of the same document, at typing pace. The parsers take turns, unless the pair has no peer.
func (p *Pair) Keystrokes(doc *incremental.Document, edits []text.Edit) (ours, theirs Times) {
	var tree *sitter.Tree
	if p.Theirs != nil {
		tree = p.ParsePeer(nil, []byte(doc.Text().String()))
		defer tree.Close()
	}
	runtime.GC() // what the set-up left is not the edits' to collect
	for _, e := range edits {
		ours = append(ours, timeAfter(TypingPause, func() { edit(doc, e) }))
		if tree != nil {
			next, taken := p.editPeer(TypingPause, tree, doc.Text(), e)
			next.Close()
			theirs = append(theirs, taken)
		}
	}
	return ours, theirs
}

// editPeer returns tree-sitter's tree after edits, and the time that it took. It works out
// the points beforehand, and gives the text through a callback, so that no copy of it is made.
func (p *Pair) editPeer(pause time.Duration, tree *sitter.Tree, src text.Rope, edits ...text.Edit) (next *sitter.Tree, taken time.Duration) {
	changes, src := peerEdits(src, edits)
	buffer := make([]byte, 0, 1024)
	input := sitter.Input{Encoding: sitter.InputEncodingUTF8, Read: func(offset uint32, _ sitter.Point) []byte {
		buffer = buffer[:0]
		for chunk := range src.Chunks(int(offset), int(offset)+cap(buffer)) {
			buffer = append(buffer, chunk...)
		}
		return buffer
	}}
	old := tree.Copy()
	defer old.Close()
	taken = timeAfter(pause, func() {
		for _, change := range changes {
			old.Edit(change)
		}
		next = must(p.parser.ParseInputCtx(context.Background(), old, input))
	})
	return next, taken
}

// peerEdits returns edits of a text in tree-sitter's terms, and the text after them.
func peerEdits(src text.Rope, edits []text.Edit) (changes []sitter.EditInput, _ text.Rope) {
	point := func(in text.Rope, offset int) sitter.Point {
		at := in.Position(offset, text.Bytes)
		return sitter.Point{Row: uint32(at.Line), Column: uint32(at.Column)}
	}
	for _, e := range edits {
		edited, end := must(src.Apply(e)), e.Start+len(e.Text)
		changes = append(changes, sitter.EditInput{
			StartIndex: uint32(e.Start), OldEndIndex: uint32(e.End), NewEndIndex: uint32(end),
			StartPoint: point(src, e.Start), OldEndPoint: point(src, e.End), NewEndPoint: point(edited, end),
		})
		src = edited
	}
	return changes, src
}
