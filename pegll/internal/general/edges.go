package general

// This file says what each form of term does in the general gait: when it
// begins, when a callee matches, and when a callee is complete.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// The slots of a repetition. A sequence has one for each sub; every other term has matched at slot 1.
const (
	repeating = 1
	repeated  = 2
)

// finalSlot returns the slot at which t has matched.
func finalSlot(t *program.Term) int32 {
	switch t.Op {
	case ir.Sequence, ir.Chain:
		return int32(len(t.Subs))
	case ir.Star, ir.Lazy:
		return repeated
	default:
		return 1
	}
}

// isAtom reports whether the stack gait runs t, as if it were a token.
func isAtom(t *program.Term) bool { return !t.ManyEnds && !t.InChainTail }

func isRepetition(t *program.Term) bool { return t.Op == ir.Star || t.Op == ir.Lazy }

func isAlternation(t *program.Term) bool { return t.Op == ir.Choice || t.Op == ir.Union }

// awaits reports whether t has something to decide once a callee is complete.
func awaits(t *program.Term) bool {
	return t.Op != ir.Sequence && t.Op != ir.Union && t.Op != ir.Node
}

func (g *gait) process(d descriptor) {
	switch d.end {
	case begin:
		g.begin(d.caller)
	case complete:
		g.completed(d)
	default:
		g.matched(d)
	}
}

func (g *gait) begin(id int32) {
	n := *g.called(id)
	t, place := n.term, n.place
	switch {
	case t.Op == ir.Call && t.Rule.Grows:
		if seed, ok := g.seedFor(n); ok {
			g.link(edge{id, 0}, seed)
			return
		}
		g.nodeAt(id).grows = true
		g.grow(id)
	case t.Op == ir.Call:
		g.call(edge{id, 0}, t.Rule.Body, place)
	case t.Op == ir.Union:
		for i, sub := range slices.Backward(t.Subs) {
			if !g.LooksAhead() || sub.Nullable || g.MayCome(sub.First.Moves, place, n.env) {
				g.call(edge{id, int32(i)}, sub, place)
			}
		}
	case isRepetition(t):
		g.repeat(id, place, 0)
	case t.IsScope():
		if inner, ok := g.Enter(t, place, n.env); ok {
			g.nodeAt(id).inner = inner
			g.call(edge{id, 0}, t.Subs[0], place)
		}
	default:
		g.call(edge{id, 0}, t.Subs[0], place)
	}
}

// repeat has a repetition try one more item from a place.
func (g *gait) repeat(id int32, place state.Place, callee int32) {
	if !g.reach(itemKey{id, repeating, place}, callee, 0) {
		return
	}
	t := g.called(id).term
	if t.Op == ir.Lazy {
		g.pop(id, place, 0, 0)
	}
	g.call(edge{id, 0}, t.Subs[0], place)
}

// seedFor returns the node that answers a left-recursive call of a rule that is growing.
func (g *gait) seedFor(key crfKey) (int32, bool) {
	for id := key.seeds; id != 0; id = g.growths[id].outer {
		if g.growths[id].rule == key.term.Rule {
			return g.growths[id].seed, true
		}
	}
	return 0, false
}

// grow runs the body of a left-recursive rule on the seed so far.
func (g *gait) grow(id int32) {
	n := g.called(id)
	g.growths = append(g.growths, growth{n.term.Rule, g.nodeAt(id).seed, n.seeds})
	g.link(edge{id, 0}, g.node(crfKey{n.term.Rule.Body, n.place, n.env, int32(len(g.growths) - 1)}))
}

// matched follows a match edge.
func (g *gait) matched(d descriptor) {
	switch t := g.called(d.caller).term; {
	case t.Op == ir.Sequence || t.Op == ir.Chain:
		if next := d.slot + 1; next == finalSlot(t) {
			g.pop(d.caller, d.end, d.callee, 0)
		} else if g.reach(itemKey{d.caller, next, d.end}, d.callee, 0) {
			g.call(edge{d.caller, next}, t.Subs[next], d.end)
		}
	case isRepetition(t):
		g.repeat(d.caller, d.end, d.callee)
	case t.Op != ir.And && t.Op != ir.Not && t.Op != ir.Longest && t.Op != ir.Shortest && !g.nodeAt(d.caller).grows:
		g.pop(d.caller, d.end, d.callee, d.slot)
	}
}

// completed follows the fail edge of a callee with no end, and decides what had to wait for all its ends.
func (g *gait) completed(d descriptor) {
	n, callee, own := g.called(d.caller), g.called(d.callee), g.nodeAt(d.caller)
	failed := g.nodeAt(d.callee).ends == 0
	switch t := n.term; {
	case t.Op == ir.Choice && failed && int(d.slot)+1 < len(t.Subs):
		g.call(edge{d.caller, d.slot + 1}, t.Subs[d.slot+1], n.place)
	case t.Op == ir.Star && failed:
		if callee.place != n.place || !t.AtLeastOnce {
			g.pop(d.caller, callee.place, 0, 0)
		}
	case t.Op == ir.And && !failed || t.Op == ir.Not && failed:
		g.pop(d.caller, n.place, 0, 0)
	case t.Op == ir.Longest && !failed:
		g.pop(d.caller, g.longest(d.callee), d.callee, 0)
	case t.Op == ir.Shortest && !failed:
		g.pop(d.caller, g.shortest(d.callee), d.callee, 0)
	case !own.grows:
	case !failed && (own.seed == 0 || g.Offset(g.longest(d.callee)) > g.Offset(g.longest(own.seed))):
		own.seed = d.callee
		g.grow(d.caller)
	default:
		for end := range g.ends.all(g.nodeAt(own.seed).ends) {
			g.pop(d.caller, end, own.seed, 0)
		}
	}
}
