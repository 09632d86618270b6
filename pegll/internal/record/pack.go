package record

// This file packs records, which are in postorder, into the cells of a chunk, which are in preorder.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
)

// pollRecords is how often packing looks at its context: well under a millisecond.
const pollRecords = 1 << 16

// A tally is what pack counts at one record.
type tally struct {
	starting int32 // the cells whose first record this is; then, where the last of them goes
	before   int32 // the cells of the records before it
}

// Pack returns the chunk of records, which start at or after offset base.
// Preorder is the order of first records, outer nodes first, so this is a
// counting sort, with hardly a branch that depends on the tree's shape.
func (b *Buffer) Pack(records []Record, base uint32) Sealed {
	c := &packed.Chunk{Length: records[len(records)-1].End - base}
	tallies := slices.Grow(b.tallies[:0], len(records))[:len(records)]
	b.tallies = tallies
	cells, holes := b.count(records, tallies)
	sum := int32(0)
	for i := range tallies {
		sum += tallies[i].starting
		tallies[i].starting = sum
	}
	c.Cells = make([]packed.Cell, cells)
	if holes > 0 {
		c.Subs = make([]*packed.Chunk, 0, holes)
	}
	var wide []packed.Wide
	if cells > packed.NarrowCells || c.Length > packed.NarrowLength {
		wide = make([]packed.Wide, cells)
		c.Flags, c.Extra().Wide = packed.IsWide, wide
	}
	var symbols uint16
	for i := range records {
		if i%pollRecords == pollRecords-1 {
			b.Checker.Check()
		}
		r := &records[i]
		first, start, symbol, size := i, r.Start, r.Symbol, uint32(len(c.Subs))
		switch {
		case r.Flags&(Hidden|Hole|Noted) == 0:
			first -= int(r.Size)
			size = uint32(tallies[i].before - tallies[first].before)
		case r.Flags&Hidden != 0 || !b.attach(c, r, base):
			continue
		default:
			sub := b.Chunk(*r)
			start = sub.Base
			if sub.Flags&packed.Broken != 0 {
				symbol = packed.HasError
			}
		}
		at := &tallies[first].starting
		*at--
		cell := &c.Cells[*at]
		cell.Symbol, cell.Field, cell.Size, cell.Start, cell.End = symbol, r.Field, uint8(size), uint16(start-base), uint16(r.End-base)
		symbols |= symbol
		if wide != nil {
			wide[*at] = packed.Wide{Size: size, Start: uint16((start - base) >> 16), End: uint16((r.End - base) >> 16)}
		}
	}
	if symbols&packed.Gap == packed.Gap && slices.ContainsFunc(records, b.holdsGap) {
		c.Flags |= packed.Linked
	}
	if symbols&packed.HasError != 0 {
		spreadErrors(c)
	}
	if records[0].Flags&(Extra|Leading) != 0 {
		c.Flags |= packed.Leading
	}
	c.Lead = c.Length
	if i := slices.IndexFunc(records, func(r Record) bool { return r.Flags&Extra == 0 }); i >= 0 {
		c.Lead = records[i].Start - base
	}
	return Sealed{c, base}
}

// count fills in the tallies, and returns the number of cells and of the holes among them.
func (b *Buffer) count(records []Record, tallies []tally) (cells int32, holes int) {
	for i := range records {
		r := &records[i]
		tallies[i] = tally{0, cells}
		switch {
		case r.Flags&(Hidden|Hole|Noted) == 0:
			tallies[i-int(r.Size)].starting++
			cells++
		case r.Flags&Hole != 0 && len(b.Chunks[r.Size].Cells) > 0:
			tallies[i].starting++
			cells, holes = cells+1, holes+1
		}
	}
	return cells, holes
}

// attach gives c the note or the chunk that a record stands for, and reports whether that needs a cell.
func (b *Buffer) attach(c *packed.Chunk, r *Record, base uint32) bool {
	if r.Flags&Noted != 0 {
		rare := c.Extra()
		rare.Notes, rare.Errors = append(rare.Notes, b.notes[r.Size].From(int(base))), rare.Errors+1
		return false
	}
	sub := b.Chunks[r.Size]
	if len(sub.Cells) == 0 {
		c.Extra().Silent = append(c.Extra().Silent, packed.Placed{Chunk: sub.Chunk, Offset: int(sub.Base - base)})
		return false
	}
	if sub.Flags&packed.Folded != 0 {
		sub.Chunk = sub.WithField(r.Field)
	}
	c.Subs, c.Flags = append(c.Subs, sub.Chunk), c.Flags|sub.Flags&packed.Linked
	if sub.Errors() > 0 {
		c.Extra().Errors += sub.Errors()
	}
	return true
}

// spreadErrors marks every node that holds one with an error.
func spreadErrors(c *packed.Chunk) {
	c.Flags |= packed.Broken
	broken := len(c.Cells) // the next cell with an error
	for i := len(c.Cells) - 1; i >= 0; i-- {
		if c.Cells[i].Symbol&packed.HasError != 0 || broken < c.Next(i) {
			c.Cells[i].Symbol |= packed.HasError
			broken = i
		}
	}
}
