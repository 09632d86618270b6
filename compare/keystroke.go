package compare

// This file times edits.

import (
	"context"
	"math/rand/v2"
	"runtime"
	"slices"
	"time"

	sitter "github.com/smacker/go-tree-sitter"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/text"
)

// Letters returns n edits of a document, each of which adds a letter to an identifier.
func Letters(doc *incremental.Document, n int) (edits []text.Edit) {
	rng, tokens := rand.New(rand.NewPCG(5, 6)), slip.Tokens(doc.Root(), "identifier")
	for range n {
		edits = append(edits, slip.Letter(tokens[rng.IntN(len(tokens))]))
	}
	return edits
}

// SlipsIn returns n slips in a document.
func SlipsIn(doc *incremental.Document, n int) (edits []text.Edit) {
	rng, tokens := rand.New(rand.NewPCG(7, 8)), slip.Tokens(doc.Root(), "")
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

// TimeEdits times each edit of the same document.
func TimeEdits(doc *incremental.Document, edits []text.Edit) (times Times) {
	runtime.GC() // what the set-up left is not the edits' to collect
	for _, e := range edits {
		began := time.Now()
		must(doc.Edit(context.Background(), e))
		times = append(times, time.Since(began))
	}
	return times
}

// TimePeerEdits is TimeEdits for tree-sitter. It reads the text through a
// callback, so that no copy of the whole text is timed.
func (p *Pair) TimePeerEdits(src text.Rope, edits []text.Edit) (times Times) {
	tree := p.ParsePeer(nil, []byte(src.String()))
	defer tree.Close()
	for _, e := range edits {
		edited := must(src.Apply(e))
		point := func(in text.Rope, offset int) sitter.Point {
			at := in.Position(offset, text.Bytes)
			return sitter.Point{Row: uint32(at.Line), Column: uint32(at.Column)}
		}
		end, whole := e.Start+len(e.Text), []byte(edited.String())
		change := sitter.EditInput{
			StartIndex: uint32(e.Start), OldEndIndex: uint32(e.End), NewEndIndex: uint32(end),
			StartPoint: point(src, e.Start), OldEndPoint: point(src, e.End), NewEndPoint: point(edited, end),
		}
		input := sitter.Input{Encoding: sitter.InputEncodingUTF8, Read: func(offset uint32, _ sitter.Point) []byte {
			return whole[min(int(offset), len(whole)):min(int(offset)+1024, len(whole))]
		}}
		old := tree.Copy()
		began := time.Now()
		old.Edit(change)
		next := must(p.parser.ParseInputCtx(context.Background(), old, input))
		times = append(times, time.Since(began))
		next.Close()
		old.Close()
	}
	return times
}
