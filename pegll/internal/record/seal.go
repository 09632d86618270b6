package record

// This file turns records into chunks, and opens a chunk again where a node must leave out its leading comments.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
)

// maxRepeated is the most records of a result that are kept loose. More are sealed first.
const maxRepeated = 8

// Chunk returns the chunk that a hole stands for.
func (b *Buffer) Chunk(hole Record) Sealed { return b.Chunks[hole.Size] }

// HoleFor returns the record that stands for c.
func (b *Buffer) HoleFor(c Sealed) Record {
	b.Chunks = append(b.Chunks, c)
	return holeAt(c, uint32(len(b.Chunks)-1))
}

// HoleForReused is HoleFor for a chunk that may have had a hole lately, as a run has in each trial of repair.
func (b *Buffer) HoleForReused(c Sealed) Record {
	index := &b.reused[(c.Base+c.Length*7)%uint32(len(b.reused))]
	if int(*index) >= len(b.Chunks) || b.Chunks[*index] != c {
		*index = b.HoleFor(c).Size
	}
	return holeAt(c, *index)
}

func holeAt(c Sealed, index uint32) Record {
	r := Record{Start: c.Base + c.Lead, End: c.Base + c.Length, Size: index, Label: Label{Flags: Hole}}
	if c.Flags&packed.Leading != 0 {
		r.Flags |= Leading
	}
	return r
}

// Seal packs the records between two marks, which start at offset base, and puts a hole in their place.
func (b *Buffer) Seal(from, to int, base uint32) Sealed {
	c := b.Pack(b.Records[from:to], base)
	b.Records[from] = b.HoleFor(c)
	b.Records = append(b.Records[:from+1], b.Records[to:]...)
	return c
}

// Capture returns the records from mark on in a form that is cheap to repeat,
// sealing them if they are many. One node stays a record, to take a field.
func (b *Buffer) Capture(mark int) []Record {
	if n := b.Len(); n-mark > maxRepeated {
		from, to := mark, n
		lastStart := n - b.Last().Span()
		single := !slices.ContainsFunc(b.Records[mark:lastStart], func(r Record) bool { return r.Flags&Extra == 0 })
		if single {
			from, to = lastStart, n-1
		}
		if to-from > 1 && b.Records[to-1].End > b.Records[from].Start {
			b.Seal(from, to, b.baseOf(from))
			if single {
				b.Last().Size = 1
			}
		}
	}
	return b.Records[mark:]
}

// baseOf returns an offset at which a chunk that begins with record i can start.
func (b *Buffer) baseOf(i int) uint32 {
	if b.Records[i].Flags&Hole != 0 {
		return b.Chunk(b.Records[i]).Base
	}
	return b.Records[i].Start
}

// Hoist returns the first record from mark on that is not extra. It takes the
// extra nodes out of a chunk that stands there.
func (b *Buffer) Hoist(mark int) int {
	for mark < b.Len() && b.Records[mark].Flags&Extra != 0 {
		mark++
	}
	if mark == b.Len() || b.Records[mark].Flags&Leading == 0 {
		return mark
	}
	var extras []Record
	c := b.Chunk(b.Records[mark])
	rest := b.withoutLead(c, &extras)
	b.Records[mark] = b.HoleFor(Sealed{rest, c.Base})
	b.Records = slices.Insert(b.Records, mark, extras...)
	return mark + len(extras)
}

// withoutLead returns a copy of c less its leading extra nodes, which it adds to extras.
func (b *Buffer) withoutLead(c Sealed, extras *[]Record) *packed.Chunk {
	n, end := 0, 0
	for n < c.Len() && c.Start(n) < int(c.Lead) && c.End(n) <= int(c.Lead) {
		if c.IsHole(n) && c.Sub(n).Flags&packed.Leading != 0 {
			break
		}
		n, end = c.Next(n), c.End(n)
	}
	if n > 0 {
		lead := c.Slice(0, n)
		lead.Length, lead.Lead = uint32(end), 0
		r := b.HoleFor(Sealed{lead, c.Base})
		r.Flags |= Extra
		*extras = append(*extras, r)
	}
	var inner *packed.Chunk
	if n < c.Len() && c.IsHole(n) && c.Sub(n).Flags&packed.Leading != 0 && c.Start(n) < int(c.Lead) {
		inner = b.withoutLead(Sealed{c.Sub(n), c.Base + uint32(c.Start(n))}, extras)
		if inner.Len() == 0 {
			n, inner = n+1, nil
		}
	}
	return c.Rest(n, inner)
}
