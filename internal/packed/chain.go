package packed

// This file stores long chains, such as a + b + c or a run of `else if`.
//
// Every node on the spine of a chain shares one edge with the chain and holds
// all the links on that side, so an edit would change most of them. A long chain
// is therefore stored folded: as a list of links, each with a gap where the rest
// of the spine belongs. Runs of links are shared between trees like any others.
// A reader sees the chain unfolded, a piece at a time, as it gets there (piece.go).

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
	inner piece // none for the chunk of the whole chain, which leads to the outermost piece
}

func (u *Unfolding) isWhole() bool { return u.inner == piece{} }

// An outside is what becomes of the outermost node of a chain, or of a piece.
type outside struct {
	field uint8
	bare  bool // it is left out, and its children take its place
}

type chain struct {
	stored    *Chunk
	direction Direction
	outside
	whole part
}

// newUnfolding returns the way into the chain whose links a chunk holds.
func newUnfolding(stored *Chunk, d Direction, o outside) *Unfolding {
	ch := &chain{stored: stored, direction: d, outside: o}
	ch.whole.chain = ch
	ch.whole.setRun(wholeSegment(stored, 0))
	return &Unfolding{chain: ch}
}

// Fold makes c, which is being built and holds the links of a chain, stand for that chain.
func (c *Chunk) Fold(d Direction) {
	c.Flags = c.Flags&^Linked | Folded
	c.Extra().Unfolding = newUnfolding(c, d, outside{})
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
	other.Rare, rare.Unfolding = &rare, newUnfolding(&other, c.Rare.Unfolding.chain.direction, o)
	return &other
}

// Unfolded returns the nodes that a folded chunk stands for, always as the same chunk. Their offsets count from c's start.
func (c *Chunk) Unfolded() *Chunk {
	u := c.Rare.Unfolding
	if u.isWhole() {
		return u.chain.unfolded(u.chain.whole.edge(-u.chain.direction.inward()).piece())
	}
	return u.chain.unfolded(u.inner)
}

// UnfoldedAround is a short cut down the spine. It returns a piece with a node that lies
// strictly above all those that are the smallest around the text from start to end.
// Where it knows none, it returns what [Chunk.Unfolded] does.
func (c *Chunk) UnfoldedAround(start, end int) *Chunk {
	if !c.Rare.Unfolding.isWhole() || start < int(c.Lead) || max(start+1, end) > int(c.Length) {
		return c.Unfolded()
	}
	ch, at := c.Rare.Unfolding.chain, start
	if ch.direction == Leftward {
		at = max(start, end-1)
	}
	// The text before a link's first token belongs to the node around it, which is in the next piece or beyond.
	if leaf, _ := ch.pieceAt(at).gapBeside(-ch.direction.inward()); leaf != nil {
		return ch.unfolded(leaf.piece())
	}
	return c.Unfolded()
}

// A Mask gives a symbol to a run of links that need not be looked into, and otherwise 0.
// The offset is that of the run in its chain.
type Mask func(run *Chunk, offset int) uint16

// Abridged returns a folded chain unfolded at once, with one link for each run that mask gives a symbol.
func (c *Chunk) Abridged(mask Mask) *Chunk {
	of := c.Rare.Unfolding.chain
	return of.unfold(appendAbridged(nil, wholeSegment(c, 0), mask), of.outside, nil)
}

// appendAbridged appends the segments of a whole chunk, in which no hole holds links.
func appendAbridged(segments []segment, whole segment, mask Mask) []segment {
	for s, isRun := range whole.split() {
		if !isRun {
			segments = append(segments, s)
		} else if symbol := mask(s.Chunk, int(s.base)); symbol == 0 {
			segments = appendAbridged(segments, s, mask)
		} else {
			link := []Cell{{Symbol: symbol, Size: 1, Start: int(s.Lead), End: int(s.Length)}, {Symbol: Gap}}
			segments = append(segments, wholeSegment(compact(link, nil, int(s.Length)), s.base))
		}
	}
	return segments
}

// unfolded returns the nodes of a piece, with a hole for the piece inside it.
func (ch *chain) unfolded(p piece) *Chunk {
	if c := p.last.unfolded.Load(); c != nil {
		return c
	}
	// The nearest gap outside the piece holds the field of its outermost node.
	o := ch.outside
	if leaf, field := p.gapBeside(-ch.direction.inward()); leaf != nil {
		o = outside{field: field}
	}
	var room [4]segment
	c := ch.unfold(p.appendSegments(room[:0]), o, ch.foldedInside(p))
	c.Length = uint32(p.end()) // as in any chunk, the last byte leads to it
	p.last.unfolded.CompareAndSwap(nil, c)
	return p.last.unfolded.Load()
}

// foldedInside returns a folded chunk for all that lies inside a piece, or nil if that is the innermost.
func (ch *chain) foldedInside(p piece) *Chunk {
	inward := ch.direction.inward()
	inner := p.beside(inward)
	if inner == (piece{}) {
		return nil
	}
	c := &Chunk{Length: ch.stored.Length, Flags: Folded, Rare: &Rare{Unfolding: &Unfolding{ch, inner}}}
	if ch.direction == Leftward {
		c.Length = uint32(inner.end())
	}
	if p.edge(inward).innerError {
		c.Flags |= Broken
	}
	return c
}
