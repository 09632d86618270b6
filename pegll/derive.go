package pegll

// This file reads a tree out of the BSR set: of several derivations, the one
// that a backtracking parser would find first. That is the least in the order
// of the choices made, from left to right.

import "github.com/coppice-parser/coppice/internal/ir"

// A comparison asks which of two ends of a node has the earlier derivation.
type comparison struct {
	node int32
	a, b uint32
}

// A chooser picks one BSR element of an item.
type chooser func(itemKey) element

// before returns the item whose match an element continues, if there is one.
func (g *general) before(key itemKey, e element) (itemKey, bool) {
	switch t := g.nodes[key.node].term; {
	case (t.op == ir.Star || t.op == ir.Lazy) && key.slot == repeated:
		return itemKey{key.node, repeating, key.end}, true
	case t.op == ir.Star || t.op == ir.Lazy:
		return itemKey{key.node, repeating, g.nodes[e.callee].place}, e.callee != 0
	default:
		return itemKey{key.node, key.slot - 1, g.nodes[e.callee].place}, key.slot > 1
	}
}

// below returns the item of the callee that an element ends with, unless the stack gait ran that.
func (g *general) below(key itemKey, e element) (itemKey, bool) {
	if t := g.nodes[e.callee].term; t != nil && (t.multi || t.folds) {
		return itemKey{e.callee, finalSlot(t), key.end}, true
	}
	return itemKey{}, false
}

// founded reports whether an element does not lead back to its own item. In a
// cyclic grammar, that holds if what it rests on was found earlier.
func (g *general) founded(key itemKey, e element) bool {
	n := &g.nodes[key.node]
	if !n.term.cyclic {
		return true
	}
	if below, ok := g.below(key, e); ok && g.nodes[e.callee].place == n.place && g.itemAt[below] > g.itemAt[key] && g.nodes[e.callee].term.cyclic {
		return false
	}
	before, ok := g.before(key, e)
	return !ok || before.end != key.end || g.itemAt[before] < g.itemAt[key]
}

// best returns the element of an item that belongs to its first derivation.
func (g *general) best(key itemKey) element {
	id := g.itemAt[key]
	if it := g.items[id]; it.best != 0 {
		return g.elements.at(it.best)
	} else if g.elements.at(it.elements).next == 0 {
		return g.elements.at(it.elements)
	}
	if g.nesting++; g.nesting > maxCompare {
		g.passed(limitWork, key.end)
	}
	best := int32(0)
	for i := g.items[id].elements; i != 0; i = g.elements.at(i).next {
		if g.founded(key, g.elements.at(i)) && (best == 0 || g.precedes(key, g.elements.at(i), key, g.elements.at(best))) {
			best = i
		}
	}
	g.nesting--
	g.items[id].best = best
	return g.elements.at(best)
}

// precedes compares two derivations of one node, which end in the given items and elements.
func (g *general) precedes(a itemKey, x element, b itemKey, y element) bool {
	var asked []comparison
	answer := func(first bool) bool {
		if g.order == nil {
			g.order = map[comparison]bool{}
		}
		for _, c := range asked {
			g.order[c] = first
		}
		return first
	}
	for {
		if x.alternative != y.alternative {
			return answer(x.alternative < y.alternative)
		}
		// Go back along both to the callee at which they part.
		shorter := g.offset(a.end) < g.offset(b.end)
		for x.callee != y.callee || a.slot != b.slot || x.callee == 0 && a.slot == repeated {
			g.spend(1)
			if g.pivot(a, x) > g.pivot(b, y) {
				a, _ = g.before(a, x)
				x = g.best(a)
			} else {
				b, _ = g.before(b, y)
				y = g.best(b)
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
		x, y = g.best(a), g.best(b)
	}
}

// pivot orders the elements of one node along a derivation.
func (g *general) pivot(key itemKey, e element) int64 {
	switch t := g.nodes[key.node].term; {
	case t.op != ir.Star && t.op != ir.Lazy:
		return int64(key.slot)
	case key.slot == repeated:
		return 1 << 62
	case e.callee == 0:
		return -1
	}
	place := g.nodes[e.callee].place
	return int64(g.offset(place))<<32 | int64(place)
}

// A task is one step of building a tree: entering a node's match, or leaving it.
type task struct {
	node  int32
	end   uint32
	leave bool
	mark  int
}

// build adds the records of one derivation of a node.
func (g *general) build(root int32, end uint32, choose chooser) {
	var chains []int
	for todo := []task{{node: root, end: end}}; len(todo) > 0; {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		n := &g.nodes[next.node]
		t := n.term
		g.steps++
		g.poll()
		switch {
		case !t.multi && !t.folds:
			g.out = append(g.out, n.records...)
		case !next.leave:
			if t.op == ir.Chain {
				chains = append(chains, len(g.out))
			}
			todo = append(todo, task{next.node, next.end, true, len(g.out)})
			for key, more := (itemKey{next.node, finalSlot(t), next.end}), true; more; {
				e := choose(key)
				if e.callee != 0 {
					todo = append(todo, task{node: e.callee, end: key.end})
				}
				key, more = g.before(key, e)
			}
		case t.op == ir.Node:
			g.machine.node(next.mark, t.symbol, t.field, next.end)
		case t.op == ir.Fold:
			g.fold(chains[len(chains)-1], next.mark, t.symbol, t.field, next.end)
		case t.op == ir.Chain:
			chains = chains[:len(chains)-1]
		case t.op == ir.Call:
			g.setField(t.field)
		}
	}
}
