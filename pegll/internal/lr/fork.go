package lr

// This file is the parser while several branches are alive. They go through the
// text together, a place at a time, and meet again where they reach one mode.
// A production is ended one edge at a time, which keeps the work cubic at worst.

import (
	"slices"

	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// An ending is a production on its way down the stack: the item rest matches it from a slot on.
type ending struct {
	slot       slot
	rest, view int32
}

// A wait is an ending that has come down to a vertex at the place at hand.
// It goes on down each edge that the vertex gets later.
type wait struct {
	ending
	next int32
}

type forks struct {
	heads    []int32  // the vertices at later places
	arrived  []vertex // those with which the last place began
	queue    []int32  // the vertices at this place that are still to be joined
	joined   []int32  // those that were the first of their mode
	waits    []wait
	known    index
	widest   int   // the longest queue
	closing  bool  // only what matches nothing more is done, whatever comes next
	piece    int32 // the last item of the root's piece
	accepted int32 // the item of the best match of the whole
}

func (f *forks) reset() { f.heads, f.widest, f.piece, f.accepted = f.heads[:0], 1, 0, 0 }

// fork runs all branches from a vertex. It returns the vertex of the only one that is left, or 0.
func (p *Parser) fork(top int32) int32 {
	p.queue = append(p.queue[:0], top)
	for {
		if place := p.vertices[p.queue[0]].place; p.place != place {
			p.moveTo(place)
		}
		for _, v := range p.queue {
			if p.vertices[v].view == 0 {
				p.lookFrom(v)
			}
		}
		p.refillReserve()
		if p.asks && !p.root.Quiet {
			p.expect()
		}
		p.drain()
		if p.root.Shortest && p.accepted != 0 && p.haveAllMovedOn() || len(p.heads) == 0 {
			return 0
		}
		if len(p.heads) == 1 {
			top, p.heads = p.heads[0], p.heads[:0]
			return top
		}
		p.takeNearest()
	}
}

// haveAllMovedOn reports whether every branch is further on in the text, and not only past a line break.
func (p *Parser) haveAllMovedOn() bool {
	return !slices.ContainsFunc(p.heads, func(v int32) bool { return p.vertices[v].place == p.place.PastBreak() })
}

// takeNearest moves the heads that are least far on to the queue.
func (p *Parser) takeNearest() {
	nearest := p.vertices[p.heads[0]].place
	for _, v := range p.heads[1:] {
		if place := p.vertices[v].place; place != nearest && p.isBefore(place, nearest) {
			nearest = place
		}
	}
	p.spend(len(p.heads))
	later := p.heads[:0]
	p.queue, p.arrived = p.queue[:0], p.arrived[:0]
	for _, v := range p.heads {
		if p.vertices[v].place == nearest {
			p.queue, p.arrived = append(p.queue, v), append(p.arrived, p.vertices[v])
		} else {
			later = append(later, v)
		}
	}
	p.heads = later
}

func (p *Parser) isBefore(a, b state.Place) bool {
	x, y := p.host.Offset(a), p.host.Offset(b)
	return x < y || x == y && a < b
}

// drain does all that the vertices in the queue lead to at the place at hand.
func (p *Parser) drain() {
	p.known.clear()
	p.waits, p.joined = append(p.waits[:0], wait{}), p.joined[:0]
	for i := 0; i != len(p.queue); i++ { // it grows on the way
		p.spend(1)
		p.join(p.queue[i])
	}
	p.widest = max(p.widest, len(p.queue))
}

// join makes a new vertex an edge of the one that has its mode, or else takes its actions.
func (p *Parser) join(id int32) {
	if p.vertices[id].view == 0 {
		p.lookFrom(id)
	}
	v := p.vertices[id]
	c := p.cell(v.mode, p.views[v.view].next)
	// What priorities say depends on the stack below, so there the branches stay apart.
	if c.beats == nil || p.closing {
		first := p.known.at(modeKey(v.mode, v.view))
		if *first != 0 {
			known := &p.vertices[*first]
			p.vertices[id].more, known.more = known.more, id
			for w := known.waits; w != 0; w = p.waits[w].next {
				p.descend(p.waits[w].ending, id)
			}
			return
		}
		*first = id
	}
	p.joined = append(p.joined, id)
	actions := c.actions
	if p.closing {
		actions = p.closingActions(v.mode)
	} else if c.beats != nil {
		actions = p.decide(id, c)
	}
	for _, a := range actions {
		if len(actions) > 1 && p.Traced && !p.closing {
			p.host.Forked(p.ownerOf(a), p.place)
		}
		p.take(id, a)
	}
}

// take takes one action of a vertex.
func (p *Parser) take(v int32, a *action) {
	seen := int32(p.vertices[v].view)
	switch {
	case a.ends():
		p.pop(ending{a.slot + slot(a.parts), 0, seen}, v)
	case a.kind == Rule:
		p.extend(ending{a.slot, 0, seen}, v, 0)
	default:
		p.schedule(p.read(v, a, true))
	}
}

// schedule puts a new vertex, unless that is 0, in the queue of the place at hand or among the heads.
func (p *Parser) schedule(v int32) {
	switch {
	case v == 0:
	case p.vertices[v].place == p.place:
		p.queue = append(p.queue, v)
	case !p.closing:
		p.heads = append(p.heads, v)
	}
}

// pop takes an ending down each edge of a vertex.
func (p *Parser) pop(e ending, v int32) {
	if at := &p.vertices[v]; at.place == p.place {
		p.waits = append(p.waits, wait{e, at.waits})
		at.waits = int32(len(p.waits) - 1)
	}
	for ; v != 0; v = p.vertices[v].more {
		p.descend(e, v)
	}
}

func (p *Parser) descend(e ending, edge int32) {
	e.slot--
	p.extend(e, p.vertices[edge].below, p.vertices[edge].value)
}

// extend notes that a production matches from the slot of an ending on, at a vertex: first a value, and then the rest.
func (p *Parser) extend(e ending, v, value int32) {
	p.spend(1)
	d, item := p.slots[e.slot], p.addItem(e.slot, value, e.rest, p.place)
	key := slotKey(e.slot, v, e.view)
	if d.dot == 0 && d.symbol == p.root.Whole {
		key = slotKey(0, v, 0)
	} else if d.dot == 0 {
		key = slotKey(d.symbol.Productions[0].slot, v, e.view)
	}
	first := p.known.at(key)
	if *first != 0 {
		p.addDerivation(*first, item)
		return
	}
	*first = item
	switch {
	case d.dot > 0:
		p.pop(ending{e.slot, item, e.view}, v)
	case d.symbol == p.root.Whole:
		if !p.closing {
			p.accepted = item
		}
	default:
		if d.symbol == p.root.Piece {
			p.piece = item
			if p.closing {
				return
			}
		}
		p.queue = append(p.queue, p.pushRule(d.symbol.index, v, item, p.place, e.view))
	}
}
