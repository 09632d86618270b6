package packed

// This file finds the pieces of a folded chain.
//
// The links are stored as a balanced tree of runs, with loose cells between them. A piece is
// one run at the bottom of that tree, with the loose cells before it; the last piece has all that is left.
// So each covers some text. A chunk is divided into its parts when a reader first gets there,
// and reaching any piece costs the logarithm of the chain's length.

import (
	"iter"
	"sort"
	"sync/atomic"
)

// A segment is the sibling cells of a chunk from one up to another.
type segment struct {
	*Chunk
	from, to int32
	base     int32 // the offset of the chunk in the chain
}

func wholeSegment(c *Chunk, base int32) segment { return segment{c, 0, int32(c.Len()), base} }

// split yields the cells of a whole segment in order: each run of links, with true, and what lies between those.
func (s segment) split() iter.Seq2[segment, bool] {
	return func(yield func(segment, bool) bool) {
		from := int32(0)
		for i := s.nextRun(0); i < s.to; i = s.nextRun(from) {
			if from < i && !yield(segment{s.Chunk, from, i, s.base}, false) {
				return
			}
			if !yield(wholeSegment(s.Sub(int(i)), s.base+int32(s.Start(int(i)))), true) {
				return
			}
			from = i + 1
		}
		if from < s.to {
			yield(segment{s.Chunk, from, s.to, s.base}, false)
		}
	}
}

// nextRun returns the first cell from i on that is a hole for a run of links, or else the end of s.
func (s segment) nextRun(i int32) int32 {
	for ; len(s.Subs) > 0 && i < s.to; i = int32(s.Next(int(i))) {
		if s.IsHole(int(i)) && s.Sub(int(i)).Flags&Linked != 0 {
			return i
		}
	}
	return s.to
}

func (s segment) hasError() bool {
	for i := int(s.from); s.Flags&Broken != 0 && i < int(s.to); i = s.Next(i) {
		if s.Symbol(i)&HasError != 0 {
			return true
		}
	}
	return false
}

// A way is a step along the text of a chain.
type way int32

const (
	earlier way = -1
	later   way = 1
)

// inward returns the way to the innermost part of a chain.
func (d Direction) inward() way {
	if d == Leftward {
		return earlier
	}
	return later
}

// A part is a run of a chain, or the cells between two runs. One that holds no runs is a leaf.
// A piece is known by its last leaf.
type part struct {
	segment
	chain     *chain
	parent    *part // nil for the whole chain
	index     int32 // among the parts of its parent
	end       int32 // the offset at which it ends, if it is a run; otherwise, that of the run before it
	isRun     bool
	holdsRuns bool
	// innerError is whether a part on its inward side, anywhere in the chain, has an error.
	innerError bool

	divided  atomic.Pointer[[]part]
	unfolded atomic.Pointer[Chunk] // the piece that it ends
}

func (p *part) setRun(s segment) {
	p.segment, p.end = s, s.base+int32(s.Length)
	p.isRun, p.holdsRuns = true, s.nextRun(0) < s.to
}

// parts returns the parts of one that holds runs, always as the same slice.
func (p *part) parts() []part {
	if parts := p.divided.Load(); parts != nil {
		return *parts
	}
	count := 0
	for range p.split() {
		count++
	}
	parts, end := make([]part, 0, count), p.base
	for s, isRun := range p.split() {
		parts = append(parts, part{segment: s, chain: p.chain, parent: p, index: int32(len(parts)), end: end})
		if last := &parts[len(parts)-1]; isRun {
			last.setRun(s)
			end = last.end
		}
	}
	inward, broken := p.chain.direction.inward(), p.innerError
	for i := edgeIndex(count, inward); 0 <= i && i < count; i -= int(inward) {
		parts[i].innerError, broken = broken, broken || parts[i].hasError()
	}
	p.divided.CompareAndSwap(nil, &parts)
	return *p.divided.Load()
}

// edgeIndex returns the index that is farthest one way, among so many.
func edgeIndex(count int, w way) int {
	if w == earlier {
		return 0
	}
	return count - 1
}

// edge returns the leaf of p that is farthest one way.
func (p *part) edge(w way) *part {
	for p.holdsRuns {
		parts := p.parts()
		p = &parts[edgeIndex(len(parts), w)]
	}
	return p
}

// beside returns the nearest leaf on one side of p, or nil.
func (p *part) beside(w way) *part {
	for ; p.parent != nil; p = p.parent {
		if parts, i := p.parent.parts(), int(p.index)+int(w); 0 <= i && i < len(parts) {
			return parts[i].edge(-w)
		}
	}
	return nil
}

// A piece is the leaves that are unfolded together. The zero piece is none.
type piece struct{ first, last *part }

// endsPiece reports whether a leaf ends its piece although others may follow it.
func (p *part) endsPiece() bool { return p.isRun && p.end < int32(p.chain.stored.Length) }

// piece returns the piece of a leaf, or none if that is nil.
func (p *part) piece() piece {
	if p == nil {
		return piece{}
	}
	first, last := p, p
	for q := p.beside(earlier); q != nil && !q.endsPiece(); q = q.beside(earlier) {
		first = q
	}
	for !last.endsPiece() && last.beside(later) != nil {
		last = last.beside(later)
	}
	return piece{first, last}
}

// pieceAt returns the first piece that ends after an offset, or else the last.
func (ch *chain) pieceAt(offset int) piece {
	p := &ch.whole
	for p.holdsRuns {
		parts := p.parts()
		p = &parts[sort.Search(len(parts)-1, func(i int) bool { return int(parts[i].end) > offset })]
	}
	found := p.piece()
	for found.end() <= offset && found.last.beside(later) != nil {
		found = found.beside(later)
	}
	return found
}

// end returns the offset at which a piece ends.
func (p piece) end() int {
	if p.last.beside(later) == nil {
		return int(p.last.chain.stored.Length)
	}
	return int(p.last.end)
}

// edge returns the leaf of a piece that is farthest one way.
func (p piece) edge(w way) *part {
	if w == earlier {
		return p.first
	}
	return p.last
}

// beside returns the piece on one side, if there is one.
func (p piece) beside(w way) piece { return p.edge(w).beside(w).piece() }

func (p piece) appendSegments(segments []segment) []segment {
	for leaf := p.first; leaf != p.last; leaf = leaf.beside(later) {
		segments = append(segments, leaf.segment)
	}
	return append(segments, p.last.segment)
}

// gapBeside returns the nearest leaf on one side of a piece that has a gap, and the field of its nearest gap.
func (p piece) gapBeside(w way) (leaf *part, field uint8) {
	for leaf := p.edge(w).beside(w); leaf != nil; leaf = leaf.beside(w) {
		count := int(leaf.to - leaf.from)
		for i := edgeIndex(count, -w); 0 <= i && i < count; i += int(w) {
			if cell := int(leaf.from) + i; leaf.Symbol(cell) == Gap {
				return leaf, leaf.Field(cell)
			}
		}
	}
	return nil, 0
}
