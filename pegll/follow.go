package pegll

// This file finds what can follow a term. Repair and trimming ask that of lists.
// The general gait drops the ends after which nothing can go on, without
// which a right-recursive list would have an end for each pair of its items.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
)

// follows returns, by term, what can follow it under roots that are followed by last; nil if it is not under them.
// The sub of a term for which exposed holds is taken to be followed by anything, and one in a lookahead is otherwise left out.
func (p *Program) follows(roots []*term, last set, exposed func(t *term, sub int) bool) []set {
	follow := make([]set, len(p.terms))
	var todo []*term
	add := func(t *term, after set) {
		old := follow[t.id]
		if old == nil {
			follow[t.id] = after
		} else if follow[t.id] = old.union(after); &follow[t.id][0] == &old[0] {
			return
		}
		if len(t.subs) > 0 || t.op == ir.Call {
			todo = append(todo, t)
		}
	}
	for _, t := range roots {
		add(t, last)
	}
	for ; len(todo) > 0; todo = todo[1:] {
		t := todo[0]
		after, subs := follow[t.id], t.subs
		if t.op == ir.Call {
			subs = t.leftward()
		}
		for i, sub := range slices.Backward(subs) {
			switch {
			case exposed(t, i):
				add(sub, p.anything)
			case t.op == ir.Sequence || t.op == ir.Chain:
				if add(sub, after); sub.op == ir.End {
					after = sub.first.stays
				} else {
					after = sub.first.before(after)
				}
			case t.op == ir.Star || t.op == ir.Lazy:
				add(sub, after.union(sub.first.moves))
			case t.op != ir.And && t.op != ir.Not:
				add(sub, after)
			}
		}
	}
	return follow
}

// findFollows gives each list the set of what can follow it anywhere in the grammar.
func (p *Program) findFollows() {
	follow := p.follows([]*term{p.start}, p.nothing, func(*term, int) bool { return false })
	for _, l := range p.lists {
		if l.follow = follow[l.id]; l.follow == nil {
			l.follow = p.anything // it runs only inside a lookahead
		}
		if l.beyond = p.anything; l.closer != nil && follow[l.closer.id] != nil {
			l.beyond = follow[l.closer.id]
		}
	}
}

// findUseful gives the terms of the general gait the set of what must follow an end for it to matter.
func (p *Program) findUseful() {
	var roots []*term
	for _, ins := range p.code {
		if ins.op == opGeneral {
			roots = append(roots, p.terms[ins.a])
		}
	}
	p.useful = p.follows(roots, p.anything, (*term).exposes)
}

// exposes reports whether even an end of a sub that leads nowhere can change what t matches:
// t asks whether there is one, or for the longest; or what follows is read in another environment.
func (t *term) exposes(sub int) bool {
	switch t.op {
	case ir.Choice:
		return sub < len(t.subs)-1
	case ir.Call:
		return t.rule.Grows
	case ir.Star, ir.And, ir.Not, longest:
		return true
	default:
		return t.isScope()
	}
}

// mayCome reports whether what comes next at a place may be in s. It takes that to be so
// where repair has a patch, and at the end of a watched text: there each term must be tried.
func (m *machine) mayCome(s set, place uint32, env environment) bool {
	if offset := place >> 1; s.full() || place >= firstVirtual || m.overlay.touches(offset, extent{reach: offset}) || m.watch != nil && offset == m.length {
		return true
	}
	if s.keys().full() {
		return s.has(m.peekByte(place, haltAt))
	}
	m.env = env
	m.lex(place, haltAt)
	ok := s.has(m.token.key) || m.token.place != place
	m.token.place = nowhere
	return ok
}
