package pegll

// This file says what each form of term does in the general gait: when it
// begins, when a callee matches, and when a callee is complete.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
)

// The slots of a repetition. A sequence has one for each sub; every other term has matched at slot 1.
const (
	repeating = 1
	repeated  = 2
)

// finalSlot returns the slot at which t has matched.
func finalSlot(t *term) int32 {
	switch t.op {
	case ir.Sequence, ir.Chain:
		return int32(len(t.subs))
	case ir.Star, ir.Lazy:
		return repeated
	default:
		return 1
	}
}

// awaits reports whether t has something to decide once a callee is complete.
func (t *term) awaits() bool {
	return t.op != ir.Sequence && t.op != ir.Union && t.op != ir.Node
}

func (g *general) process(d descriptor) {
	switch d.end {
	case begin:
		g.begin(d.caller)
	case complete:
		g.completed(d)
	default:
		g.matched(d)
	}
}

func (g *general) begin(id int32) {
	n := *g.called(id)
	t, place := n.term, n.place
	switch {
	case t.op == ir.Call && t.rule.Grows:
		if seed, ok := g.seedFor(n); ok {
			g.link(edge{id, 0}, seed)
			return
		}
		g.state(id).grows = true
		g.grow(id)
	case t.op == ir.Call:
		g.call(edge{id, 0}, t.rule.body, place)
	case t.op == ir.Union:
		for i, sub := range slices.Backward(t.subs) {
			if !g.looksAhead() || sub.nullable || g.mayCome(sub.first.moves, place, n.env) {
				g.call(edge{id, int32(i)}, sub, place)
			}
		}
	case t.op == ir.Star || t.op == ir.Lazy:
		g.repeat(id, place, 0)
	case t.isScope():
		g.env, g.token.place = n.env, nowhere
		if inner, ok := g.inside(t, haltAt, place); ok {
			g.state(id).inner = inner
			g.call(edge{id, 0}, t.subs[0], place)
		}
	default:
		g.call(edge{id, 0}, t.subs[0], place)
	}
}

// repeat has a repetition try one more item from a place.
func (g *general) repeat(id int32, place uint32, callee int32) {
	if !g.reach(itemKey{id, repeating, place}, callee, 0) {
		return
	}
	t := g.called(id).term
	if t.op == ir.Lazy {
		g.pop(id, place, 0, 0)
	}
	g.call(edge{id, 0}, t.subs[0], place)
}

// seedFor returns the node that answers a left-recursive call of a rule that is growing.
func (g *general) seedFor(key crfKey) (int32, bool) {
	for id := key.seeds; id != 0; id = g.growths[id].outer {
		if g.growths[id].rule == key.term.rule {
			return g.growths[id].seed, true
		}
	}
	return 0, false
}

// grow runs the body of a left-recursive rule on the seed so far.
func (g *general) grow(id int32) {
	n := g.called(id)
	g.growths = append(g.growths, growth{n.term.rule, g.state(id).seed, n.seeds})
	g.link(edge{id, 0}, g.node(crfKey{n.term.rule.body, n.place, n.env, int32(len(g.growths) - 1)}))
}

// matched follows a match edge.
func (g *general) matched(d descriptor) {
	switch t := g.called(d.caller).term; {
	case t.op == ir.Sequence || t.op == ir.Chain:
		if next := d.slot + 1; next == finalSlot(t) {
			g.pop(d.caller, d.end, d.callee, 0)
		} else if g.reach(itemKey{d.caller, next, d.end}, d.callee, 0) {
			g.call(edge{d.caller, next}, t.subs[next], d.end)
		}
	case t.op == ir.Star || t.op == ir.Lazy:
		g.repeat(d.caller, d.end, d.callee)
	case t.op != ir.And && t.op != ir.Not && t.op != longest && !g.state(d.caller).grows:
		g.pop(d.caller, d.end, d.callee, d.slot)
	}
}

// completed follows the fail edge of a callee with no end, and decides what had to wait for all its ends.
func (g *general) completed(d descriptor) {
	n, callee, state := g.called(d.caller), g.called(d.callee), g.state(d.caller)
	failed := g.state(d.callee).ends == 0
	switch t := n.term; {
	case t.op == ir.Choice && failed && int(d.slot)+1 < len(t.subs):
		g.call(edge{d.caller, d.slot + 1}, t.subs[d.slot+1], n.place)
	case t.op == ir.Star && failed:
		if callee.place != n.place || !t.once {
			g.pop(d.caller, callee.place, 0, 0)
		}
	case t.op == ir.And && !failed || t.op == ir.Not && failed:
		g.pop(d.caller, n.place, 0, 0)
	case t.op == longest && !failed:
		g.pop(d.caller, g.longest(d.callee), d.callee, 0)
	case !state.grows:
	case !failed && (state.seed == 0 || g.offset(g.longest(d.callee)) > g.offset(g.longest(state.seed))):
		state.seed = d.callee
		g.grow(d.caller)
	default:
		for end := range g.ends.all(g.state(state.seed).ends) {
			g.pop(d.caller, end, state.seed, 0)
		}
	}
}
