package packed

// This file nests the links of a folded chain inside each other again.

import (
	"cmp"
	"slices"
	"sync"
)

// An unfolder gathers the cells of one piece.
type unfolder struct {
	cells []Cell
	spine []Cell
	subs  []*Chunk
}

// maxPooledCells is the most cells whose room an unfolder keeps.
const maxPooledCells = 1 << 12

var unfolders = sync.Pool{New: func() any { return new(unfolder) }}

// unfold returns the nodes of some segments, around those of inner unless that is nil.
func (ch *chain) unfold(segments []segment, o outside, inner *Chunk) *Chunk {
	u := unfolders.Get().(*unfolder)
	if ch.direction == Leftward {
		u.leftward(segments, int(ch.stored.Lead), o, inner)
	} else {
		u.rightward(segments, int(ch.stored.Length), o.field, inner)
	}
	c := compact(u.cells, u.subs, int(ch.stored.Length))
	if cap(u.cells) <= maxPooledCells {
		*u = unfolder{cells: u.cells[:0], spine: u.spine[:0]}
		unfolders.Put(u)
	}
	return c
}

// leftward puts the node of each link, which starts at an offset as they all do, around all that comes before it.
func (u *unfolder) leftward(segments []segment, start int, o outside, inner *Chunk) {
	if inner != nil {
		u.addHole(inner)
	}
	var symbols uint16 // of all so far
	counted := 0
	for _, s := range segments {
		for i := int(s.from); i < int(s.to); i = s.Next(i) {
			if s.Next(i) == i+1 || s.Symbol(i+1) != Gap {
				u.add(s, i, s.Next(i))
				continue
			}
			u.nameOutermost(s.Field(i + 1))
			u.add(s, i+2, s.Next(i))
			for ; counted < len(u.cells); counted++ {
				symbols |= u.cells[counted].Symbol
			}
			symbol := s.Symbol(i) | symbols&HasError
			u.spine = append(u.spine, Cell{Symbol: symbol, Size: len(u.spine) + len(u.cells), Start: start, End: int(s.base) + s.End(i)})
		}
	}
	if !o.bare {
		u.nameOutermost(o.field)
	} else if len(u.spine) > 0 {
		u.spine = u.spine[:len(u.spine)-1]
	}
	slices.Reverse(u.spine)
	u.cells = slices.Insert(u.cells, 0, u.spine...)
}

// nameOutermost gives a field to the node that holds all so far of a leftward chain.
func (u *unfolder) nameOutermost(field uint8) {
	if n := len(u.spine); n > 0 {
		u.spine[n-1].Field = field
	} else {
		u.name(0, field)
	}
}

// rightward stretches the nodes around each gap over all that comes after it, to the offset at which they all end.
func (u *unfolder) rightward(segments []segment, end int, field uint8, inner *Chunk) {
	const open = -1 // the size of such a node, for now
	last := -1      // the last node at the top of a segment, but for skipped text
	for _, s := range segments {
		for i := int(s.from); i < int(s.to); i = s.Next(i) {
			top, gap := len(u.cells), s.Next(i)-1
			if s.Symbol(gap) != Gap {
				u.add(s, i, gap+1)
				if s.Symbol(i)&KindMask != Error {
					last = top
				}
				continue
			}
			u.add(s, i, gap)
			for k := i; k < gap; k++ {
				if s.Next(k) > gap {
					u.cells[top+k-i].Size = open
				}
			}
			u.name(top, field)
			field, last = s.Field(gap), -1
		}
	}
	if inner != nil {
		u.addHole(inner)
	} else if last >= 0 {
		u.name(last, field)
	}
	var symbols uint16 // of all that comes after
	for i := len(u.cells) - 1; i >= 0; i-- {
		cell := &u.cells[i]
		if cell.Size == open {
			cell.Symbol, cell.Size, cell.End = cell.Symbol|symbols&HasError, len(u.cells)-1-i, end
		}
		symbols |= cell.Symbol
	}
}

// name gives cell i a field, unless that is 0. The hole for another piece needs none, since each finds its own.
func (u *unfolder) name(i int, field uint8) {
	cell := &u.cells[i]
	cell.Field = cmp.Or(field, cell.Field)
	if cell.Symbol&KindMask != Hole || field == 0 {
		return
	}
	if sub := u.subs[cell.Size]; sub.Flags&Folded != 0 && sub.Rare.Unfolding.isWhole() {
		u.subs[cell.Size] = sub.WithField(field)
	}
}

// add copies the cells of s from one up to another.
func (u *unfolder) add(s segment, from, to int) {
	for i := from; i < to; i++ {
		cell := s.Cell(i)
		cell.Start, cell.End = cell.Start+int(s.base), cell.End+int(s.base)
		if s.IsHole(i) {
			cell.Size, u.subs = len(u.subs), append(u.subs, s.Sub(i))
		}
		u.cells = append(u.cells, cell)
	}
}

// addHole adds the hole for a piece. The offsets of every piece count from the start of the chain.
func (u *unfolder) addHole(inner *Chunk) {
	cell := Cell{Size: len(u.subs), End: int(inner.Length)}
	if inner.Flags&Broken != 0 {
		cell.Symbol = HasError
	}
	u.cells, u.subs = append(u.cells, cell), append(u.subs, inner)
}

// compact returns the chunk of some cells.
func compact(cells []Cell, subs []*Chunk, length int) *Chunk {
	c := &Chunk{Subs: subs, Length: uint32(length)}
	c.SetCells(cells)
	return c
}
