package record

// This file packs records, which are in postorder, into the cells of a chunk, which are in preorder.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
)

// pollRecords is how often packing looks at its context: well under a millisecond.
const pollRecords = 1 << 15

// fewRecords is the most records that are numbered by a byte. Hardly a chunk has more.
const fewRecords = 255

// unusual are the flags of a record that is no plain node.
const unusual = Hidden | Hole | Noted

// Pack returns the chunk of records, which start at or after offset base. None ends after the last.
func (b *Buffer) Pack(records []Record, base uint32) Sealed {
	c := &packed.Chunk{Length: records[len(records)-1].End - base}
	var symbols uint16
	if f := packed.FormatOf(uint32(len(records)-1), c.Length); len(records) <= fewRecords && !f.IsWide() {
		symbols = b.packFew(c, f, records, base)
	} else {
		symbols = b.packMany(c, records, base)
	}
	if len(b.subs) > 0 {
		c.Subs = drained(&b.subs)
	}
	if len(b.silent) > 0 {
		c.Extra().Silent = drained(&b.silent)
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

// drained returns a copy of a scratch slice, which it leaves empty.
func drained[T any](scratch *[]T) []T {
	all := slices.Clone(*scratch)
	clear(*scratch)
	*scratch = (*scratch)[:0]
	return all
}

// packMany gives c the cells of any records, and returns the union of their symbols.
//
// The index of a cell in preorder is the index in postorder of the first cell below it, plus its depth.
// From one cell to the one before it, the depth grows by one, less the nodes that start with that cell.
func (b *Buffer) packMany(c *packed.Chunk, records []Record, base uint32) (symbols uint16) {
	postorder, before := make([]packed.Cell, 0, len(records)), make([]int32, len(records))
	for i := range records {
		b.poll(i)
		r := &records[i]
		before[i] = int32(len(postorder))
		if r.Flags&unusual == 0 {
			size := int(before[i] - before[i-int(r.Size)])
			postorder = append(postorder, packed.Cell{Symbol: r.Symbol, Field: r.Field, Size: size, Start: int(r.Start - base), End: int(r.End - base)})
		} else if r.Flags&Hidden == 0 && b.attach(c, r, base) {
			postorder = append(postorder, b.holeCell(r, base))
		}
	}
	preorder, starting, depth := make([]packed.Cell, len(postorder)), before, 0
	clear(starting)
	for i, cell := range slices.Backward(postorder) {
		b.poll(i)
		first := i
		if cell.Symbol&packed.KindMask != packed.Hole {
			first -= cell.Size
		}
		preorder[first+depth], symbols = cell, symbols|cell.Symbol
		starting[first]++
		depth += 1 - int(starting[i])
	}
	c.SetCells(preorder)
	return symbols
}

func (b *Buffer) poll(i int) {
	if i%pollRecords == pollRecords-1 {
		b.Checker.Check()
	}
}

// A fewTable is where few records are packed. Its arrays are indexed by bytes, so that no index needs a check.
type fewTable struct {
	before   [256]uint8  // by record, the cells of those before it
	starting [256]uint8  // by cell in postorder, the nodes that start with it
	holes    [256]uint64 // by record, the word of a hole, which covers text and so is not 0; 0 for another unusual one
	words    [256]uint64
}

// packFew is packMany for nearly all chunks, with no allocation but that of the cells.
func (b *Buffer) packFew(c *packed.Chunk, f packed.Format, records []Record, base uint32) (symbols uint16) {
	if b.few == nil {
		b.few = new(fewTable)
	}
	t, count := b.few, uint8(0)
	for i := 0; ; i++ {
		i = t.countPlain(records, i, count)
		count = t.before[uint8(i)]
		if i == len(records) {
			break
		}
		t.holes[uint8(i)] = 0
		if r := &records[i]; r.Flags&Hidden == 0 && b.attach(c, r, base) {
			hole := b.holeCell(r, base)
			t.holes[uint8(i)] = f.Head(hole.Symbol, hole.Field, uint32(hole.Size)) | f.Offsets(uint32(hole.Start), uint32(hole.End))
			count++
		}
	}
	all := t.order(f, records, base)
	if count > 0 {
		c.SetWords(f, t.words[:count], all)
	}
	return uint16(all)
}

// countPlain fills in t.before from record i, which has so many cells before it, to the next unusual one or the end. It returns where that is.
//
//go:noinline
func (t *fewTable) countPlain(records []Record, i int, count uint8) int {
	for ; uint(i) < uint(len(records)) && records[i].Flags&unusual == 0; i++ {
		t.before[uint8(i)] = count
		count++
	}
	t.before[uint8(i)] = count
	return i
}

// order fills in the words, and returns their union. It makes no call, and no branch of it depends on the tree's shape.
func (t *fewTable) order(f packed.Format, records []Record, base uint32) (all uint64) {
	t.starting = [256]uint8{}
	depth, origin := uint8(0), f.Offsets(base, base)
	for i := len(records) - 1; i >= 0; i-- {
		r, own := &records[i], t.before[uint8(i)]
		first, word := own, t.holes[uint8(i)]
		if r.Flags&unusual == 0 {
			first = t.before[uint8(i)-uint8(r.Size)]
			word = f.Head(r.Symbol, r.Field, uint32(own-first)) + f.Offsets(r.Start, r.End) - origin
		} else if word == 0 {
			continue
		}
		t.words[first+depth], all = word, all|word
		t.starting[first]++
		depth += 1 - t.starting[own]
	}
	return all
}

// holeCell returns the cell for the hole that was attached last.
func (b *Buffer) holeCell(r *Record, base uint32) packed.Cell {
	sub := b.Chunk(*r)
	cell := packed.Cell{Field: r.Field, Size: len(b.subs) - 1, Start: int(sub.Base - base), End: int(r.End - base)}
	if sub.Flags&packed.Broken != 0 {
		cell.Symbol = packed.HasError
	}
	return cell
}

// attach gives c the note or the chunk that a record stands for, and reports whether that needs a cell.
func (b *Buffer) attach(c *packed.Chunk, r *Record, base uint32) bool {
	if r.Flags&Noted != 0 {
		rare := c.Extra()
		rare.Notes, rare.Errors = append(rare.Notes, b.notes[r.Size].From(int(base))), rare.Errors+1
		return false
	}
	sub := b.Chunks[r.Size]
	if sub.Len() == 0 {
		b.silent = append(b.silent, packed.Placed{Chunk: sub.Chunk, Offset: int(sub.Base - base)})
		return false
	}
	if sub.Flags&packed.Folded != 0 {
		sub.Chunk = sub.WithField(r.Field)
	}
	b.subs, c.Flags = append(b.subs, sub.Chunk), c.Flags|sub.Flags&packed.Linked
	if sub.Errors() > 0 {
		c.Extra().Errors += sub.Errors()
	}
	return true
}

// spreadErrors marks every node that holds one with an error.
func spreadErrors(c *packed.Chunk) {
	c.Flags |= packed.Broken
	broken := c.Len() // the next cell with an error
	for i := c.Len() - 1; i >= 0; i-- {
		if c.Symbol(i)&packed.HasError != 0 || broken < c.Next(i) {
			c.SetSymbol(i, c.Symbol(i)|packed.HasError)
			broken = i
		}
	}
}
