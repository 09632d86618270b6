package packed

// This file stores long chains, such as a + b + c or a run of `else if`.
//
// Every node on the spine of a chain shares one edge with the chain and holds
// all the links on that side, so an edit would change most of them. A long chain
// is therefore stored folded: as a list of links, each with a gap where the rest
// of the spine belongs. Runs of links are shared between trees like any others.
// A reader sees the chain unfolded, a piece at a time, as it gets there.

import (
	"sort"
	"sync"
	"sync/atomic"
)

// Gap is the symbol of the cell that stands for the rest of a chain. It has the field of what belongs there.
const Gap = Error | Missing

// A Direction says on which side a chain is deep.
type Direction uint8

const (
	// Leftward is a chain whose first records are its innermost part. Each link is a node
	// whose first child is a gap, for all that comes before it.
	Leftward Direction = iota
	// Rightward is a chain whose last records are its innermost part. Each link ends with
	// a gap, for all that comes after it.
	Rightward
)

// An Unfolding is the way from a folded chunk to one piece of its chain.
type Unfolding struct {
	chain *chain
	piece int // or outermost
}

const outermost = -1

// An outside is what becomes of the outermost node of a chain, or of a piece.
type outside struct {
	field uint8
	bare  bool // it is left out, and its children take its place
}

type chain struct {
	stored    *Chunk
	direction Direction
	outside
	divide   sync.Once
	divided  atomic.Bool
	segments []segment
	pieces   []piece
}

// A segment is the sibling cells of a chunk from one up to another, among which no hole holds links.
type segment struct {
	*Chunk
	from, to int32
	base     int32 // the offset of the chunk in the chain
}

// A piece is the segments that are unfolded together. It covers some text.
type piece struct {
	first    int32 // its first segment
	end      int32 // the offset at which its last one ends
	broken   bool  // a piece inside it has an error
	unfolded atomic.Pointer[Chunk]
}

// Fold makes c, which is being built and holds the links of a chain, stand for that chain.
func (c *Chunk) Fold(d Direction) {
	c.Flags = c.Flags&^Linked | Folded
	c.Extra().Unfolding = &Unfolding{&chain{stored: c, direction: d}, outermost}
}

// WithField returns a folded chunk like c, whose outermost node has a field.
func (c *Chunk) WithField(field uint8) *Chunk {
	if c.Rare.Unfolding.chain.field == field {
		return c
	}
	return c.with(outside{field: field})
}

// Bare returns a folded chunk like c, which is a leftward chain, less its outermost node.
func (c *Chunk) Bare() *Chunk { return c.with(outside{bare: true}) }

func (c *Chunk) with(o outside) *Chunk {
	other, rare := *c, *c.Rare
	other.Rare, rare.Unfolding = &rare, &Unfolding{&chain{stored: &other, direction: c.Rare.Unfolding.chain.direction, outside: o}, outermost}
	return &other
}

// Unfolded returns the nodes that a folded chunk stands for, always as the same chunk. Their offsets count from c's start.
func (c *Chunk) Unfolded() *Chunk {
	u := c.Rare.Unfolding
	if u.piece != outermost {
		return u.chain.unfolded(u.piece)
	}
	u.chain.divide.Do(u.chain.findPieces)
	if u.chain.direction == Leftward {
		return u.chain.unfolded(len(u.chain.pieces) - 1)
	}
	return u.chain.unfolded(0)
}

// AppendUnread appends the folded chunks in c, of at least so many bytes, that have never been unfolded.
func (c *Chunk) AppendUnread(chains []*Chunk, least uint32) []*Chunk {
	if c.Length < least {
		return chains
	}
	if c.Flags&Folded != 0 && !c.Rare.Unfolding.chain.divided.Load() {
		chains = append(chains, c)
	}
	for _, sub := range c.Subs {
		chains = sub.AppendUnread(chains, least)
	}
	return chains
}

// UnfoldedAround is a short cut down the spine. It returns a piece with a node that lies
// strictly above all those that are the smallest around the text from start to end.
// Where it knows none, it returns what [Chunk.Unfolded] does.
func (c *Chunk) UnfoldedAround(start, end int) *Chunk {
	whole, ch := c.Unfolded(), c.Rare.Unfolding.chain
	if c.Rare.Unfolding.piece != outermost || start < int(c.Lead) || max(start+1, end) > int(c.Length) {
		return whole
	}
	at, outward := start, -1
	if ch.direction == Leftward {
		at, outward = max(start, end-1), 1
	}
	// The text before a link's first token belongs to the node around it, which is in the next piece or beyond.
	k := sort.Search(len(ch.pieces), func(k int) bool { return int(ch.pieces[k].end) > at })
	for k += outward; 0 <= k && k < len(ch.pieces); k += outward {
		if _, ok := firstGap(ch.segmentsOf(k)); ok {
			return ch.unfolded(k)
		}
	}
	return whole
}

// A Mask gives a symbol to a run of links that need not be looked into, and otherwise 0.
// The offset is that of the run in its chain.
type Mask func(run *Chunk, offset int) uint16

// Abridged returns a folded chain unfolded at once, with one link for each run that mask gives a symbol.
func (c *Chunk) Abridged(mask Mask) *Chunk {
	of := c.Rare.Unfolding.chain
	return of.unfold(of.appendSegments(nil, c, 0, mask), of.outside, nil)
}

// appendSegments appends the segments of a chunk that lies at an offset.
func (ch *chain) appendSegments(segments []segment, c *Chunk, base int, mask Mask) []segment {
	from := 0
	for i := 0; len(c.Subs) > 0 && i < c.Len(); i = c.Next(i) {
		if !c.IsHole(i) || c.Sub(i).Flags&Linked == 0 {
			continue
		}
		if from < i {
			segments = append(segments, segment{c, int32(from), int32(i), int32(base)})
		}
		from = i + 1
		run, at, symbol := c.Sub(i), base+c.Start(i), uint16(0)
		if mask != nil {
			symbol = mask(run, at)
		}
		if symbol == 0 {
			segments = ch.appendSegments(segments, run, at, mask)
			continue
		}
		link := compact([]Cell{{Symbol: symbol, Size: 1, Start: int(run.Lead), End: int(run.Length)}, {Symbol: Gap}}, nil, int(run.Length))
		segments = append(segments, segment{link, 0, 2, int32(at)})
	}
	if from < c.Len() {
		segments = append(segments, segment{c, int32(from), int32(c.Len()), int32(base)})
	}
	return segments
}

// findPieces divides the chain. Each piece ends with a whole run, so that it covers text.
func (ch *chain) findPieces() {
	defer ch.divided.Store(true)
	ch.segments = ch.appendSegments(nil, ch.stored, 0, nil)
	ch.pieces = make([]piece, 0, len(ch.segments))
	first := 0
	for i, s := range ch.segments {
		if s.from == 0 && int(s.to) == s.Len() && s.base+int32(s.Length) < int32(ch.stored.Length) && i+1 < len(ch.segments) {
			ch.pieces = append(ch.pieces, piece{first: int32(first), end: s.base + int32(s.Length)})
			first = i + 1
		}
	}
	ch.pieces = append(ch.pieces, piece{first: int32(first), end: int32(ch.stored.Length)})

	broken := false
	for i := 0; i < len(ch.pieces) && ch.stored.Flags&Broken != 0; i++ {
		k := i
		if ch.direction == Rightward {
			k = len(ch.pieces) - 1 - i
		}
		ch.pieces[k].broken = broken
		for _, s := range ch.segmentsOf(k) {
			broken = broken || s.hasError()
		}
	}
}

func (s segment) hasError() bool {
	for i := int(s.from); s.Flags&Broken != 0 && i < int(s.to); i = s.Next(i) {
		if s.Symbol(i)&HasError != 0 {
			return true
		}
	}
	return false
}

func (ch *chain) segmentsOf(k int) []segment {
	if k+1 < len(ch.pieces) {
		return ch.segments[ch.pieces[k].first:ch.pieces[k+1].first]
	}
	return ch.segments[ch.pieces[k].first:]
}

// unfolded returns piece k, which has a hole for the piece inside it.
func (ch *chain) unfolded(k int) *Chunk {
	p := &ch.pieces[k]
	if c := p.unfolded.Load(); c != nil {
		return c
	}
	var inner *Chunk
	next, length := k-1, ch.stored.Length
	if ch.direction == Rightward {
		next = k + 1
	} else if k > 0 {
		length = uint32(ch.pieces[next].end)
	}
	if 0 <= next && next < len(ch.pieces) {
		inner = &Chunk{Length: length, Flags: Folded, Rare: &Rare{Unfolding: &Unfolding{ch, next}}}
		if p.broken {
			inner.Flags |= Broken
		}
	}
	c := ch.unfold(ch.segmentsOf(k), ch.outsideOf(k), inner)
	c.Length = uint32(p.end) // as in any chunk, the last byte leads to it
	p.unfolded.CompareAndSwap(nil, c)
	return p.unfolded.Load()
}

// outsideOf returns what becomes of the outermost node of piece k. The nearest gap outside it holds its field.
func (ch *chain) outsideOf(k int) outside {
	if ch.direction == Leftward {
		if field, ok := firstGap(ch.segments[int(ch.pieces[k].first)+len(ch.segmentsOf(k)):]); ok {
			return outside{field: field}
		}
	} else if field, ok := lastGap(ch.segments[:ch.pieces[k].first]); ok {
		return outside{field: field}
	}
	return ch.outside
}

func firstGap(segments []segment) (field uint8, ok bool) {
	for _, s := range segments {
		for i := int(s.from); i < int(s.to); i++ {
			if s.Symbol(i) == Gap {
				return s.Field(i), true
			}
		}
	}
	return 0, false
}

func lastGap(segments []segment) (field uint8, ok bool) {
	for k := len(segments) - 1; k >= 0; k-- {
		for s, i := segments[k], int(segments[k].to)-1; i >= int(s.from); i-- {
			if s.Symbol(i) == Gap {
				return s.Field(i), true
			}
		}
	}
	return 0, false
}
