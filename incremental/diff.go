package incremental

// This file finds where two trees differ. It reads both as events in the order
// of the text, and steps over the chunks that they share.

import (
	"math"
	"sort"
	"sync"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/text"
)

type eventKind uint8

const (
	leaving eventKind = iota
	atHole
	entering
	finished
)

// A reader walks one tree.
type reader struct {
	chains  *abridger
	changes reuse.Changes // for the old tree
	levels  []level
	nodes   []openNode
	kind    eventKind
	offset  int    // of the event, in the new text
	name    uint32 // of the node that it enters
}

type level struct {
	chunk       *packed.Chunk
	base, index int
}

type openNode struct {
	name  uint32
	end   int
	level int
	limit int
}

// moved returns where an offset is in the new text. One inside a change goes to the change's start.
func (r *reader) moved(offset int, isEnd bool) int {
	cs := r.changes
	if len(cs) == 0 || offset < cs[0].Old.Start {
		return offset
	}
	i := sort.Search(len(cs), func(i int) bool { return cs[i].Old.End > offset || isEnd && cs[i].Old.Start == offset })
	if i < len(cs) && offset >= cs[i].Old.Start {
		return cs[i].New.Start
	}
	return offset + cs.Shift(i)
}

// look finds the next event.
func (r *reader) look() {
	for {
		l := &r.levels[len(r.levels)-1]
		if n := len(r.nodes); n > 0 && r.nodes[n-1].level == len(r.levels) && r.nodes[n-1].limit == l.index {
			r.kind, r.offset, r.name = leaving, r.nodes[n-1].end, r.nodes[n-1].name
			return
		}
		if l.index < len(l.chunk.Cells) {
			start, cell := l.base+l.chunk.Start(l.index), l.chunk.Cells[l.index]
			r.kind, r.name = entering, uint32(cell.Symbol&^packed.HasError)<<8|uint32(cell.Field)
			if l.chunk.IsHole(l.index) {
				r.kind = atHole
				if l.chunk.Sub(l.index).Flags&packed.Leading == 0 {
					start += int(l.chunk.Sub(l.index).Lead)
				}
			}
			r.offset = r.moved(start, false)
			return
		}
		r.levels = r.levels[:len(r.levels)-1]
		if len(r.levels) == 0 {
			r.kind, r.offset = finished, math.MaxInt
			return
		}
	}
}

func (r *reader) hole() (c *packed.Chunk, base int) {
	l := &r.levels[len(r.levels)-1]
	return l.chunk.Sub(l.index), l.base + l.chunk.Start(l.index)
}

// take moves past the event; past a hole, by going into it.
func (r *reader) take() {
	l := &r.levels[len(r.levels)-1]
	switch r.kind {
	case leaving:
		r.nodes = r.nodes[:len(r.nodes)-1]
	case atHole:
		c, base := r.hole()
		if c.Flags&packed.Folded != 0 {
			c = r.chains.abridge(c, base, r.changes != nil)
		}
		l.index++
		r.levels = append(r.levels, level{chunk: c, base: base})
	default:
		r.nodes = append(r.nodes, openNode{r.name, r.moved(l.base+l.chunk.End(l.index), true), len(r.levels), l.chunk.Next(l.index)})
		l.index++
	}
	r.look()
}

func (r *reader) skip() {
	r.levels[len(r.levels)-1].index++
	r.look()
}

type differ struct {
	old, new reader
	changes  reuse.Changes
	chains   abridger
	common   int // how many open nodes agree, from the root down
	at       int
	length   int
	ranges   []text.Range
}

var differs = sync.Pool{New: func() any { return new(differ) }}

// diff returns the ranges of the new text in which the text differs, or the
// kinds and fields of the nodes around it do, or a node starts or ends.
func diff(old, edited *packed.Chunk, changes reuse.Changes) []text.Range {
	d := differs.Get().(*differ)
	*d = differ{
		old:     reader{chains: &d.chains, changes: changes, levels: append(d.old.levels, level{chunk: old}), nodes: d.old.nodes},
		new:     reader{chains: &d.chains, levels: append(d.new.levels, level{chunk: edited}), nodes: d.new.nodes},
		chains:  abridger{old: old, edited: edited, changes: changes},
		changes: changes, length: int(edited.Length), ranges: make([]text.Range, 0, len(changes)+3),
	}
	for _, c := range changes {
		d.ranges = append(d.ranges, c.New)
	}
	d.old.look()
	d.old.offset = 0 // the root starts there, whatever was inserted
	for d.new.look(); d.old.kind != finished || d.new.kind != finished; {
		d.step()
	}
	ranges := reuse.Merge(d.ranges)
	clear(d.old.levels[:cap(d.old.levels)])
	clear(d.new.levels[:cap(d.new.levels)])
	d.ranges, d.chains = nil, abridger{}
	differs.Put(d)
	return ranges
}

func (d *differ) mark(start, end int) {
	r := text.Range{Start: max(0, start), End: min(end, d.length)}
	if last := &d.ranges[len(d.ranges)-1]; last.Start <= r.Start && r.Start <= last.End {
		last.End = max(last.End, r.End)
	} else {
		d.ranges = append(d.ranges, r)
	}
}

// advance marks the text up to an offset if the open nodes differ.
func (d *differ) advance(offset int) {
	if offset > d.at && (d.common < len(d.old.nodes) || d.common < len(d.new.nodes)) {
		d.mark(d.at, offset)
	}
	d.at = max(d.at, offset)
}

func (d *differ) step() {
	a, b := &d.old, &d.new
	if a.kind == atHole && b.kind == atHole {
		x, from := a.hole()
		y, to := b.hole()
		switch {
		case x == y && a.moved(from, false) == to:
			a.skip()
			b.skip()
		case a.offset < b.offset || a.offset == b.offset && x.Length > y.Length:
			a.take()
		default:
			b.take()
		}
		return
	}
	first := a
	if b.offset < a.offset || b.offset == a.offset && b.kind < a.kind {
		first = b
	}
	if first.kind == atHole {
		first.take()
		return
	}
	d.advance(first.offset)
	if b.kind == leaving && b.offset == first.offset {
		d.markLeaf()
	}
	if a.kind == b.kind && a.offset == b.offset && a.name == b.name {
		if a.kind == entering && d.skipEqual() {
			return
		}
		a.take()
		b.take()
	} else {
		d.mark(first.offset-1, first.offset+1)
		first.take()
	}
	d.common = min(d.common, len(a.nodes), len(b.nodes))
	for d.common < min(len(a.nodes), len(b.nodes)) && a.nodes[d.common].name == b.nodes[d.common].name {
		d.common++
	}
}

// markLeaf marks the node that the new tree is leaving, if it is a leaf with a change in it.
func (d *differ) markLeaf() {
	l, cs := &d.new.levels[len(d.new.levels)-1], d.changes
	if l.chunk.IsHole(l.index-1) || l.chunk.End(l.index-1)+l.base != d.new.offset {
		return
	}
	start, end := l.base+l.chunk.Start(l.index-1), d.new.offset
	if end < cs[0].New.Start || start > cs[len(cs)-1].New.End {
		return
	}
	if i := sort.Search(len(cs), func(i int) bool { return cs[i].New.End > start }); i < len(cs) && cs[i].New.Start < end {
		d.mark(start, end)
	}
}

// skipEqual steps over the nodes that both trees are entering, if they are small, away from the changes, and alike in every cell.
func (d *differ) skipEqual() bool {
	x, y := &d.old.levels[len(d.old.levels)-1], &d.new.levels[len(d.new.levels)-1]
	if (x.chunk.Flags|y.chunk.Flags)&packed.IsWide != 0 {
		return false
	}
	old, edited := x.chunk.Cells[x.index:x.chunk.Next(x.index)], y.chunk.Cells[y.index:y.chunk.Next(y.index)]
	start, end, cs := y.base+int(edited[0].Start), y.base+int(edited[0].End), d.changes
	i := sort.Search(len(cs), func(i int) bool { return cs[i].New.End >= start })
	if len(old) != len(edited) || i < len(cs) && cs[i].New.Start <= end {
		return false
	}
	shift := edited[0].Start - old[0].Start
	for k, cell := range old {
		cell.Start, cell.End = cell.Start+shift, cell.End+shift
		if cell != edited[k] || cell.Symbol&packed.KindMask == packed.Hole {
			return false
		}
	}
	d.advance(end)
	x.index, y.index = x.index+len(old), y.index+len(old)
	d.old.look()
	d.new.look()
	return true
}
