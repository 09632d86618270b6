package general

// This file chooses among the derivations in the BSR set the one
// that a backtracking parser would find first. That is the least in the order
// of the choices made, from left to right.

import (
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// A comparison asks which of two ends of a node has the earlier derivation.
type comparison struct {
	node int32
	a, b state.Place
}

// before returns the item whose match an element continues, if there is one.
func (g *gait) before(key itemKey, e element) (itemKey, bool) {
	switch t := g.called(key.node).term; {
	case isRepetition(t) && key.slot == repeated:
		return itemKey{key.node, repeating, key.end}, true
	case isRepetition(t):
		return itemKey{key.node, repeating, g.called(e.callee).place}, e.callee != 0
	default:
		return itemKey{key.node, key.slot - 1, g.called(e.callee).place}, key.slot > 1
	}
}

// below returns the item of the callee that an element ends with, unless the stack gait ran that.
func (g *gait) below(key itemKey, e element) (itemKey, bool) {
	if t := g.called(e.callee).term; t != nil && !isAtom(t) {
		return itemKey{e.callee, finalSlot(t), key.end}, true
	}
	return itemKey{}, false
}

// isFounded reports whether an element does not lead back to its own item. In a
// cyclic grammar, that holds if what it rests on was found earlier.
func (g *gait) isFounded(key itemKey, e element) bool {
	n := g.called(key.node)
	if !n.term.DerivesItself {
		return true
	}
	if below, ok := g.below(key, e); ok && g.called(e.callee).place == n.place && g.itemID(below) > g.itemID(key) && g.called(e.callee).term.DerivesItself {
		return false
	}
	before, ok := g.before(key, e)
	return !ok || before.end != key.end || g.itemID(before) < g.itemID(key)
}

// best returns the element of an item that belongs to its first derivation.
func (g *gait) best(key itemKey) element {
	// The choice may rest on a long chain of others, so it stops at some depth, and starts again from there.
	var waiting []itemKey
	for {
		e, ok := g.choose(key, 0)
		switch {
		case !ok:
			g.spend(maxCompare)
			waiting, key = append(waiting, key), g.tooDeep
		case len(waiting) == 0:
			return e
		default:
			waiting, key = waiting[:len(waiting)-1], waiting[len(waiting)-1]
		}
	}
}

// choose is best at a depth of recursion. If it fails, g.tooDeep must be chosen first.
func (g *gait) choose(key itemKey, depth int) (element, bool) {
	it := g.item(key)
	if it.best != 0 {
		return *g.elements.at(it.best), true
	}
	if only := *g.elements.at(it.elements); only.next == 0 {
		return only, true
	}
	if depth > maxCompare {
		g.tooDeep = key
		return element{}, false
	}
	best := int32(0)
	for i := it.elements; i != 0; i = g.elements.at(i).next {
		e := *g.elements.at(i)
		if !g.isFounded(key, e) {
			continue
		}
		first, ok := true, true
		if best != 0 {
			first, ok = g.precedes(key, e, key, *g.elements.at(best), depth+1)
		}
		if !ok {
			return e, false
		}
		if first {
			best = i
		}
	}
	it.best = best
	return *g.elements.at(best), true
}

// precedes compares two derivations of one node, which end in the given items and elements. It fails as choose does.
func (g *gait) precedes(a itemKey, x element, b itemKey, y element, depth int) (first, ok bool) {
	var asked []comparison
	answer := func(first bool) (bool, bool) {
		if g.order == nil {
			g.order = map[comparison]bool{}
		}
		for _, c := range asked {
			g.order[c] = first
		}
		return first, true
	}
	for {
		if x.alternative != y.alternative {
			return answer(x.alternative < y.alternative)
		}
		// Go back along both to the callee at which they part.
		shorter := g.Offset(a.end) < g.Offset(b.end)
		for x.callee != y.callee || a.slot != b.slot || x.callee == 0 && a.slot == repeated {
			g.spend(1)
			if g.pivot(a, x) > g.pivot(b, y) {
				a, _ = g.before(a, x)
				x, ok = g.choose(a, depth)
			} else {
				b, _ = g.before(b, y)
				y, ok = g.choose(b, depth)
			}
			if !ok {
				return false, false
			}
		}
		if a.end == b.end {
			return answer(shorter) // a lazy repetition stops before it goes on
		}
		c := comparison{x.callee, a.end, b.end}
		if first, known := g.order[c]; known {
			return answer(first)
		}
		g.spend(nodeCost)
		asked = append(asked, c)
		a, _ = g.below(a, x)
		b, _ = g.below(b, y)
		x, ok = g.choose(a, depth)
		if ok {
			y, ok = g.choose(b, depth)
		}
		if !ok {
			return false, false
		}
	}
}

// pivot orders the elements of one node along a derivation.
func (g *gait) pivot(key itemKey, e element) int64 {
	switch t := g.called(key.node).term; {
	case !isRepetition(t):
		return int64(key.slot)
	case key.slot == repeated:
		return 1 << 62
	case e.callee == 0:
		return -1
	}
	place := g.called(e.callee).place
	return int64(g.Offset(place))<<32 | int64(place)
}
