package pegll

// This file packs records, which are in postorder, into the cells of a chunk, which are in preorder.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
)

// A tally is what pack counts at one record.
type tally struct {
	starting int32 // the cells whose first record this is; then, where the last of them goes
	before   int32 // the cells of the records before it
}

// pack returns the chunk of records, which start at or after offset base.
// Preorder is the order of first records, outer nodes first, so this is a
// counting sort, with hardly a branch that depends on the tree's shape.
func (m *machine) pack(records []record, base uint32) *packed.Chunk {
	c := &packed.Chunk{Length: records[len(records)-1].end - base}
	tallies := slices.Grow(m.tallies[:0], len(records))[:len(records)]
	m.tallies = tallies
	cells, holes := m.count(records, tallies)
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
			m.check()
		}
		r := &records[i]
		first, start, symbol, size := i, r.start, r.symbol, uint32(len(c.Subs))
		if r.flags&(hidden|hole|noted) == 0 {
			first -= int(r.size)
			size = uint32(tallies[i].before - tallies[first].before)
		} else if r.flags&hidden != 0 || !m.attach(c, r, base) {
			continue
		} else if start = m.chunks[r.size].base; m.chunks[r.size].Flags&packed.Broken != 0 {
			symbol = packed.HasError
		}
		at := &tallies[first].starting
		*at--
		cell := &c.Cells[*at]
		cell.Symbol, cell.Field, cell.Size, cell.Start, cell.End = symbol, r.field, uint8(size), uint16(start-base), uint16(r.end-base)
		if symbols |= symbol; wide != nil {
			wide[*at] = packed.Wide{Size: size, Start: uint16((start - base) >> 16), End: uint16((r.end - base) >> 16)}
		}
	}
	if symbols&packed.HasError != 0 {
		spreadErrors(c)
	}
	if records[0].flags&(extra|leading) != 0 {
		c.Flags |= packed.Leading
	}
	c.Lead = c.Length
	if i := slices.IndexFunc(records, func(r record) bool { return r.flags&extra == 0 }); i >= 0 {
		c.Lead = records[i].start - base
	}
	return c
}

// count fills in the tallies, and returns the number of cells and of the holes among them.
func (m *machine) count(records []record, tallies []tally) (cells int32, holes int) {
	for i := range records {
		r := &records[i]
		tallies[i] = tally{0, cells}
		switch {
		case r.flags&(hidden|hole|noted) == 0:
			tallies[i-int(r.size)].starting++
			cells++
		case r.flags&hole != 0 && len(m.chunks[r.size].Cells) > 0:
			tallies[i].starting++
			cells, holes = cells+1, holes+1
		}
	}
	return cells, holes
}

// attach gives c the note or the chunk that a record stands for, and reports whether that needs a cell.
func (m *machine) attach(c *packed.Chunk, r *record, base uint32) bool {
	if r.flags&noted != 0 {
		rare := c.Extra()
		rare.Notes, rare.Errors = append(rare.Notes, m.notes[r.size].From(int(base))), rare.Errors+1
		return false
	}
	sub := m.chunks[r.size]
	if len(sub.Cells) == 0 {
		c.Extra().Silent = append(c.Extra().Silent, packed.Placed{Chunk: sub.Chunk, Offset: int(sub.base - base)})
		return false
	}
	if c.Subs = append(c.Subs, sub.Chunk); sub.Errors() > 0 {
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
