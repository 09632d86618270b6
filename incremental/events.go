package incremental

// This file compares two chunks of different shapes. It reads both as events in
// the order of the text: a node starts, a node ends, or a hole comes.

import (
	"math"
	"sync"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/internal/reuse"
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
	of      *comparison
	changes reuse.Changes // for the old tree
	levels  []level
	nodes   []openNode
	kind    eventKind
	offset  int    // of the event, in the new text
	name    uint32 // of the node that it enters
}

type level struct {
	packed.Placed
	index int
}

type openNode struct {
	name  uint32
	end   int
	level int
	limit int
}

// look finds the next event.
func (r *reader) look() {
	for {
		l := &r.levels[len(r.levels)-1]
		if n := len(r.nodes); n > 0 && r.nodes[n-1].level == len(r.levels) && r.nodes[n-1].limit == l.index {
			r.kind, r.offset, r.name = leaving, r.nodes[n-1].end, r.nodes[n-1].name
			return
		}
		if l.index < l.Len() {
			start := l.Offset + l.Start(l.index)
			r.kind, r.name = entering, uint32(l.Symbol(l.index)&^packed.HasError)<<8|uint32(l.Field(l.index))
			if l.IsHole(l.index) {
				r.kind = atHole
				if l.Sub(l.index).Flags&packed.Leading == 0 {
					start += int(l.Sub(l.index).Lead)
				}
			}
			r.offset = r.changes.MovedStart(start)
			return
		}
		r.levels = r.levels[:len(r.levels)-1]
		if len(r.levels) == 0 {
			r.kind, r.offset = finished, math.MaxInt
			return
		}
	}
}

// hole returns the chunk of the hole that comes next.
func (r *reader) hole() packed.Placed {
	l := &r.levels[len(r.levels)-1]
	return below(l.Placed, l.index)
}

// take moves past the event; past a hole, by going into it.
func (r *reader) take() {
	l := &r.levels[len(r.levels)-1]
	switch r.kind {
	case leaving:
		r.nodes = r.nodes[:len(r.nodes)-1]
	case atHole:
		c := r.of.opened(r.hole(), r.changes != nil)
		l.index++
		r.levels = append(r.levels, level{Placed: c})
	default:
		r.nodes = append(r.nodes, openNode{r.name, r.changes.MovedEnd(l.Offset + l.End(l.index)), len(r.levels), l.Next(l.index)})
		l.index++
	}
	r.look()
}

func (r *reader) skip() {
	r.levels[len(r.levels)-1].index++
	r.look()
}

// A walk reads an old chunk and an edited one side by side.
type walk struct {
	*comparison
	old, new reader
	common   int // how many open nodes agree, from the outermost down
	at       int
}

var walks = sync.Pool{New: func() any { return new(walk) }}

// walk marks where two chunks differ, whatever their shapes.
func (c *comparison) walk(old, edited packed.Placed) {
	w := walks.Get().(*walk)
	*w = walk{
		comparison: c,
		old:        reader{of: c, changes: c.changes, levels: append(w.old.levels, level{Placed: old}), nodes: w.old.nodes},
		new:        reader{of: c, levels: append(w.new.levels, level{Placed: edited}), nodes: w.new.nodes},
	}
	w.old.look()
	if old.Chunk == c.oldRoot {
		w.old.offset = 0 // the root starts there, whatever was inserted
	}
	for w.new.look(); w.old.kind != finished || w.new.kind != finished; {
		w.step()
	}
	clear(w.old.levels[:cap(w.old.levels)])
	clear(w.new.levels[:cap(w.new.levels)])
	w.comparison, w.old.of, w.new.of = nil, nil, nil
	walks.Put(w)
}

// advance marks the text up to an offset if the open nodes differ.
func (w *walk) advance(offset int) {
	if offset > w.at && (w.common < len(w.old.nodes) || w.common < len(w.new.nodes)) {
		w.mark(w.at, offset)
	}
	w.at = max(w.at, offset)
}

func (w *walk) step() {
	a, b := &w.old, &w.new
	if a.kind == atHole && b.kind == atHole {
		x, y := a.hole(), b.hole()
		switch {
		case w.isShared(x, y):
			a.skip()
			b.skip()
		case w.coincide(x, y) && w.common == len(a.nodes) && w.common == len(b.nodes):
			w.compare(x, y)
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
	w.advance(first.offset)
	if b.kind == leaving && b.offset == first.offset {
		w.markLeaf()
	}
	if a.kind == b.kind && a.offset == b.offset && a.name == b.name {
		if a.kind == entering && w.skipEqual() {
			return
		}
		a.take()
		b.take()
	} else {
		w.mark(first.offset-1, first.offset+1)
		first.take()
	}
	w.common = min(w.common, len(a.nodes), len(b.nodes))
	for w.common < min(len(a.nodes), len(b.nodes)) && a.nodes[w.common].name == b.nodes[w.common].name {
		w.common++
	}
}

// markLeaf marks the node that the new tree is leaving, if it is a leaf with a change in it.
func (w *walk) markLeaf() {
	l := &w.new.levels[len(w.new.levels)-1]
	if !l.IsHole(l.index-1) && l.End(l.index-1)+l.Offset == w.new.offset {
		w.markIfEdited(l.Offset+l.Start(l.index-1), w.new.offset)
	}
}

// skipEqual steps over the nodes that both trees are entering, if they are away from the changes, and alike in every cell.
func (w *walk) skipEqual() bool {
	x, y := &w.old.levels[len(w.old.levels)-1], &w.new.levels[len(w.new.levels)-1]
	start, end, cs := y.Start(y.index), y.End(y.index), w.changes
	if i := cs.Before(y.Offset + start - 1); i < len(cs) && cs[i].New.Start <= y.Offset+end {
		return false
	}
	cells := y.Next(y.index) - y.index
	if packed.CountMoved(x.Chunk, x.index, y.Chunk, y.index, start-x.Start(x.index), end+1) < cells {
		return false
	}
	w.advance(y.Offset + end)
	x.index, y.index = x.index+cells, y.index+cells
	w.old.look()
	w.new.look()
	return true
}
