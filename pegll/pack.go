package pegll

// This file packs records, which are in postorder, into the cells of a chunk, which are in preorder.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
)

// A packer is the scratch space of pack.
type packer struct {
	cells   []packed.Cell
	wide    []packed.Wide
	subs    []*packed.Chunk
	parents []openNode
}

// An openNode is a node whose cell is written once the walk has passed its first record.
type openNode struct {
	record, first int32
	end           int32 // the cell after its last descendant
}

// pack returns the chunk of records, which start at or after offset base. It
// walks backwards, so that it meets each node before those below it.
func (m *machine) pack(records []record, base uint32) *packed.Chunk {
	p := &m.packer
	c := &packed.Chunk{Length: records[len(records)-1].end - base}
	n := len(records)
	isWide := n > packed.NarrowCells || c.Length > packed.NarrowLength
	cells := slices.Grow(p.cells[:0], n)[:n]
	var wide []packed.Wide
	if isWide {
		wide = slices.Grow(p.wide[:0], n)[:n]
		p.wide = wide
	}
	var rare packed.Rare
	parents, subs := p.parents[:0], p.subs[:0]
	at, broken := n, n // the last cell written, and the last with an error
	first := int32(-1) // of the innermost open node
	for i := n - 1; i >= 0; i-- {
		r := records[i]
		switch {
		case r.flags&(hole|noted|hidden) == 0:
			if r.size > 0 {
				first = int32(i) - int32(r.size)
				parents = append(parents, openNode{int32(i), first, int32(at)})
				continue
			}
		case r.flags&hole != 0:
			sub := m.chunks[r.size]
			if len(sub.Cells) == 0 {
				r.flags, rare.Silent = hidden, append(rare.Silent, packed.Placed{Chunk: sub.Chunk, Offset: int(sub.base - base)})
				break
			}
			if r.start, r.size, r.flags = sub.base, uint32(len(subs)), 0; sub.Flags&packed.Broken != 0 {
				r.symbol = packed.HasError
			}
			subs, rare.Errors = append(subs, sub.Chunk), rare.Errors+sub.Errors()
		case r.flags&noted != 0:
			rare.Notes, rare.Errors = append(rare.Notes, m.notes[r.size].From(int(base))), rare.Errors+1
		}
		for write := r.flags&(hidden|noted) == 0; ; write = true {
			if write {
				at--
				start, end := r.start-base, r.end-base
				cells[at] = packed.Cell{Symbol: r.symbol, Field: r.field, Size: uint8(r.size), Start: uint16(start), End: uint16(end)}
				if isWide {
					wide[at] = packed.Wide{Size: r.size, Start: uint16(start >> 16), End: uint16(end >> 16)}
				}
				if r.symbol&packed.HasError != 0 {
					broken = at
				}
			}
			if first != int32(i) {
				break
			}
			parent := parents[len(parents)-1]
			if parents, first = parents[:len(parents)-1], -1; len(parents) > 0 {
				first = parents[len(parents)-1].first
			}
			r = records[parent.record]
			if r.size = uint32(int(parent.end) - at); broken < int(parent.end) {
				r.symbol |= packed.HasError
			}
		}
	}
	c.Cells = slices.Clone(cells[at:])
	if len(subs) > 0 {
		c.Subs = slices.Clone(subs)
		clear(subs)
	}
	p.cells, p.parents, p.subs = cells, parents, subs
	if isWide {
		c.Flags, rare.Wide = packed.IsWide, slices.Clone(wide[at:])
	}
	if slices.Reverse(rare.Silent); isWide || rare.Errors > 0 || rare.Silent != nil {
		*c.Extra() = rare
	}
	if broken < n {
		c.Flags |= packed.Broken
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
