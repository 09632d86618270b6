package record

// This file writes the links of long chains, which package packed stores folded.
//
// A leftward chain is its first operand, and then for each link a gap, the link's
// own records, and [Buffer.Link]. A rightward chain is its links, each made as if a gap were
// the rest of the chain, and then its last part. Links may be sealed into runs at
// will, but not with the operand or the last part. [Buffer.Chain] ends both.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
)

// Gap adds the record that stands for the rest of a chain, at an offset.
func (b *Buffer) Gap(offset uint32) { b.Add(offset, offset, 0, packed.Gap, 0, 0) }

// Link ends the link of a leftward chain whose gap is record mark. It is a node
// with a symbol, unless that is 0, in which the chain so far has a field.
func (b *Buffer) Link(mark int, symbol uint16, field uint8) {
	gap := &b.Records[mark]
	if symbol == 0 {
		gap.Symbol, gap.Flags = 0, Hidden
		return
	}
	gap.Field = field
	b.Add(gap.Start, b.Last().End, uint32(b.Len()-mark), symbol, 0, 0)
}

// HasGap reports whether the records from mark on are a link that [Buffer.EndLink] has not yet ended.
func (b *Buffer) HasGap(mark int) bool { return slices.ContainsFunc(b.Records[mark:], isGap) }

func isGap(r Record) bool { return r.Symbol == packed.Gap }

// EndLink reports whether the records from mark on are a link of a rightward chain.
// It hides a gap that no node holds, since the rest of the chain simply follows that.
func (b *Buffer) EndLink(mark int) bool {
	i := slices.IndexFunc(b.Records[mark:], isGap)
	if i < 0 {
		return false
	}
	top := b.Len() - 1
	for top-b.Records[top].Span() >= mark+i {
		top -= b.Records[top].Span()
	}
	if top == mark+i {
		b.Records[top].Symbol, b.Records[top].Flags = 0, Hidden
	}
	return true
}

// Chain puts one hole in place of the chain that began at mark, less the comments before
// it. The hole takes a field as a node does. A chain in which no link made a node stays as it is.
func (b *Buffer) Chain(mark int, d packed.Direction) {
	if slices.ContainsFunc(b.Records[mark:], b.holdsGap) {
		mark = b.Hoist(mark)
		b.Seal(mark, b.Len(), b.baseOf(mark)).Fold(d)
	}
}

func (b *Buffer) holdsGap(r Record) bool {
	return isGap(r) || r.Flags&Hole != 0 && b.Chunk(r).Flags&packed.Linked != 0
}
