package general

// This file writes the records of one derivation.

import (
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// A chooser picks one BSR element of an item.
type chooser func(itemKey) element

// A task is one step of building a tree: entering a node's match, or leaving it.
type task struct {
	node  int32
	end   state.Place
	leave bool
	mark  uint32
}

// build adds the records of one derivation of a node.
func (g *gait) build(root int32, end state.Place, choose chooser) {
	var chains []int
	todo := newPages[task]()
	for todo.add(task{node: root, end: end}); todo.last > 0; {
		next := todo.pop()
		t := g.called(next.node).term
		g.Spend(1)
		switch {
		case isAtom(t):
			own := g.nodeAt(next.node)
			for i := own.from; i < own.to; i++ {
				g.Output().Append(*g.records.at(i))
			}
		case !next.leave:
			if t.Op == ir.Chain {
				chains = append(chains, g.Output().Len())
			}
			todo.add(task{next.node, next.end, true, uint32(g.Output().Len())})
			for key, more := (itemKey{next.node, finalSlot(t), next.end}), true; more; {
				e := choose(key)
				if e.callee != 0 {
					todo.add(task{node: e.callee, end: key.end})
				}
				key, more = g.before(key, e)
			}
		case t.Op == ir.Node:
			g.Output().Node(int(next.mark), t.Symbol, t.Field, g.Offset(next.end))
		case t.Op == ir.Fold:
			g.Output().Fold(chains[len(chains)-1], int(next.mark), t.Symbol, t.Field, g.Offset(next.end))
		case t.Op == ir.Chain:
			chains = chains[:len(chains)-1]
		case t.Op == ir.Call:
			g.Output().SetField(t.Field)
		}
	}
}
