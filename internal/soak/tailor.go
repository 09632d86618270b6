package soak

// This file makes the texts to edit. Most are short, since each edit costs a fresh parse.

import (
	"context"
	"iter"
	"math/rand/v2"
	"slices"
	"sort"
	"strings"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A tailor cuts and stretches a text, and keeps only the changes that add no error.
type tailor struct {
	ctx context.Context
	rng *rand.Rand
	doc *incremental.Document

	reread int // the bytes that its edits have parsed again
}

// maxRereads bounds how often a text is read while it is joined. One that is a single ERROR is read whole for each piece.
const maxRereads = 64

// tailored returns a text of about a size. It may be cut from a file or joined from phrases, and may have a long list or chain.
func (s Texts) tailored(ctx context.Context, rng *rand.Rand, g *structured.Grammar, size int) string {
	joined := len(s.Files) == 0 || len(s.Phrases) > 0 && rng.IntN(3) == 0
	from := s.Files
	if joined {
		from = s.Phrases
	}
	src := pick(rng, from)
	doc, err := incremental.ParseRope(ctx, g, text.FromString(src))
	if err != nil {
		return src
	}
	t, plain := &tailor{ctx: ctx, rng: rng, doc: doc}, size
	stretched := rng.IntN(3) == 0
	if stretched {
		plain /= 4
	}
	for misses := 0; t.size() < plain && misses < 4 && t.reread < maxRereads*size; {
		if !t.try(t.size(), t.size(), "\n"+pick(rng, from)+"\n") {
			misses++
		}
	}
	t.trim(plain)
	if stretched || t.size() < size/2 {
		t.stretch(size - t.size())
	}
	return t.doc.Text().Slice(0, 3*size) // what could not be trimmed is cut off
}

func (t *tailor) size() int { return t.doc.Text().Len() }

func (t *tailor) try(start, end int, s string) bool {
	next, err := t.doc.Edit(t.ctx, text.Edit{Start: start, End: end, Text: s})
	if err != nil || len(next.Diagnostics()) > len(t.doc.Diagnostics()) {
		return false
	}
	t.doc, t.reread = next, t.reread+next.Stats().Reparsed
	return true
}

// trim keeps some stretch of a size, and drops the items before and after it in each list around it.
func (t *tailor) trim(size int) {
	if t.size() <= size {
		return
	}
	root, start := t.doc.Root(), t.rng.IntN(t.size()-size)
	// Cuts go from right to left, so that the offsets of the old tree stay true. Each takes separators with it.
	for items := range listsAround(root, start+size) {
		if kept := itemAt(items, start+size); kept < len(items)-1 {
			t.try(items[kept].End, items[len(items)-1].End, "")
		}
	}
	var cuts []text.Range
	for items := range listsAround(root, start) {
		cuts = append(cuts, text.Range{Start: items[0].Start, End: items[itemAt(items, start)].Start})
	}
	for _, cut := range slices.Backward(cuts) {
		t.try(cut.Start, cut.End, "")
	}
}

// listsAround yields, for each node around an offset from the outermost in, its named children that are in no field.
func listsAround(root syntax.Node, offset int) iter.Seq[[]text.Range] {
	return func(yield func([]text.Range) bool) {
		for c := root.Cursor(); c.Node().Start() <= offset; {
			var items []text.Range
			for child := range c.Node().Children() {
				if child.Named() && child.Field() == "" {
					items = append(items, child.Range())
				}
			}
			if len(items) > 1 && !yield(items) || !c.FirstChildAfter(offset) {
				return
			}
		}
	}
}

// itemAt returns the index of the last item that starts by an offset, or of the first.
func itemAt(items []text.Range, offset int) int {
	return max(0, sort.Search(len(items), func(i int) bool { return items[i].Start > offset })-1)
}

const (
	fewestRepeats = 30  // past the links at which a chain becomes a list
	maxNesting    = 60  // past the unclosed regions at which repair gives up
	maxRepeated   = 120 // bytes
)

// stretch adds about size bytes by repeating something. An item gives a long list, or a
// long stretch of comments. What a node has around a child gives a chain, or deep nesting.
func (t *tailor) stretch(size int) {
	src, list := t.doc.Text(), t.rng.IntN(3) == 0
	for range 30 {
		inner := t.doc.Root().NodeAt(t.rng.IntN(src.Len() + 1))
		for up := t.rng.IntN(3); (up > 0 || !inner.Named()) && inner.Parent().Valid(); up-- {
			inner = inner.Parent()
		}
		outer := inner.Parent()
		if !outer.Valid() {
			continue
		}
		if further := outer.Parent(); further.Valid() && t.rng.IntN(3) == 0 {
			outer = further
		}
		before, after := src.Slice(outer.Start(), inner.Start()), src.Slice(inner.End(), outer.End())
		if next := inner.NextNamedSibling(); list && next.Valid() {
			before, after = src.Slice(inner.Start(), next.Start()), ""
		}
		once := len(before) + len(after)
		nests := before != "" && after != ""
		if once == 0 || once > maxRepeated || nests && t.rng.IntN(4) > 0 {
			continue
		}
		times := max(fewestRepeats, size/once)
		if nests {
			times = 1 + t.rng.IntN(maxNesting)
		}
		if t.try(inner.Start(), inner.End(), strings.Repeat(before, times)+inner.Text()+strings.Repeat(after, times)) {
			return
		}
	}
}

// messy returns a text as it is, or now and then as people leave it.
func messy(rng *rand.Rand, src string) string {
	switch rng.IntN(24) {
	case 0, 1:
		return unindented(src)
	case 2, 3:
		return withCRLF(src)
	case 4:
		return "\uFEFF" + src
	case 5:
		return src[:rng.IntN(len(src)+1)]
	case 6: // enough errors for repair to skim
		rope := text.FromString(src)
		for range 4 + rng.IntN(16) {
			rope, _ = rope.Apply(slip.Any(rng, rope)) // it is in range
		}
		return rope.String()
	}
	return src
}
