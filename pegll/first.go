package pegll

// This file analyses terms: what they can start with,
// and which of them may have more than one end.

import (
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/graph"
	"github.com/coppice-parser/coppice/internal/ir"
)

// first says where a term can succeed: by moving on, and by staying in place.
type first struct{ moves, stays set }

// before returns where the term can succeed and then be followed by something in after.
func (f first) before(after set) set { return f.moves.plus(f.stays, after) }

func (p *Program) analyse() {
	recursive := slices.ContainsFunc(p.rules, func(r *rule) bool { return r.Cycle != 0 })
	if recursive {
		for i, cycle := range graph.Cycles(p.terms, (*term).leftward) {
			growing := slices.ContainsFunc(cycle, func(t *term) bool { return t.op == ir.Call && t.rule.Grows })
			for _, t := range cycle {
				t.cycle, t.growing = int32(i+1), growing
			}
		}
		for _, cycle := range graph.Cycles(p.terms, (*term).alone) {
			for _, t := range cycle {
				t.cyclic = !t.growing // each round of growth has nodes of its own
			}
		}
	}
	general := p.general
	for _, t := range p.terms {
		if p.firstOf(t); t.op == ir.Union && t.cycle == 0 && p.exclusive(t.subs) {
			t.op = ir.Choice
		}
		general = general || t.op == ir.Union || t.op == ir.Lazy
	}
	p.ambiguous = general
	for changed := general; changed; {
		changed = false
		for _, t := range p.terms {
			if !t.multi && p.isMulti(t) {
				t.multi, changed = true, true
			}
		}
	}
}

// alone returns the terms that can match the same text as t does, as a part of it.
func (t *term) alone() []*term {
	if t.op != ir.Sequence && t.op != ir.Chain {
		return t.leftward()
	}
	solid := slices.DeleteFunc(slices.Clone(t.subs), func(sub *term) bool { return sub.nullable })
	switch len(solid) {
	case 0:
		return t.subs
	case 1:
		return solid
	}
	return nil
}

func (p *Program) isMulti(t *term) bool {
	switch {
	case t.op == ir.Union || t.op == ir.Lazy:
		return true
	case t.op == ir.Call:
		return p.general || t.rule.body.multi
	case p.general:
		return len(t.subs) > 0
	case t.op == ir.And || t.op == ir.Not || t.op == longest && t.cycle == 0:
		return false
	case t.isScope():
		return t.subs[0].multi
	}
	return slices.ContainsFunc(t.subs, func(sub *term) bool { return sub.multi })
}

// exclusive reports whether at most one of the alternatives can match at any place.
func (p *Program) exclusive(alternatives []*term) bool {
	for i, a := range alternatives {
		for _, b := range alternatives[:i] {
			if p.viable(a).overlaps(p.viable(b)) && !differentLiterals(a, b) {
				return false
			}
		}
	}
	return true
}

func differentLiterals(a, b *term) bool {
	a, b = firstTerm(a), firstTerm(b)
	if a.op != ir.Terminal || b.op != ir.Terminal || a.mode != b.mode {
		return false
	}
	x, y := a.token.Literal, b.token.Literal
	return !strings.HasPrefix(x, y) && !strings.HasPrefix(y, x)
}

// firstTerm returns the term that every match of t starts with.
func firstTerm(t *term) *term {
	for t.cycle == 0 {
		switch t.op {
		case ir.Sequence, ir.Node, longest:
			t = t.subs[0]
		case ir.Call:
			t = t.rule.body
		default:
			return t
		}
	}
	return t
}

// viable returns where t can succeed at all.
func (p *Program) viable(t *term) set { return p.firstOf(t).before(p.anything) }

func (p *Program) firstOf(t *term) first {
	if t.first.moves == nil {
		// This stands while t is worked out, which is safe for left recursion.
		t.first = first{p.anything, p.nothing}
		if t.nullable {
			t.first.stays = p.anything
		}
		t.first = p.findFirst(t)
	}
	return t.first
}

func (p *Program) findFirst(t *term) first {
	switch t.op {
	case ir.Terminal:
		return first{t.token.keys[t.mode], p.nothing}
	case ir.Empty, ir.When, ir.Behind, closeNode, relabel:
		return first{p.nothing, p.anything}
	case ir.End:
		return first{p.nothing, p.exact(t)}
	case ir.Newline, ir.Aligned:
		// Passing a line break changes the key, as reading a token does.
		return first{p.breaks, p.nothing}
	case ir.Call:
		return p.firstOf(t.rule.body)
	case ir.And:
		return first{p.nothing, p.viable(t.subs[0])}
	case ir.Not:
		return first{p.nothing, p.complement(p.exact(t.subs[0]))}
	case ir.Sequence, ir.Chain:
		f := first{p.nothing, p.anything}
		for _, sub := range t.leftward() {
			next := p.firstOf(sub)
			f = first{f.moves.plus(f.stays, next.moves), p.nothing.plus(f.stays, next.stays)}
		}
		return f
	case ir.Choice, ir.Union:
		f := first{p.nothing, p.nothing}
		for _, sub := range t.subs {
			next := p.firstOf(sub)
			f = first{f.moves.union(next.moves), f.stays.union(next.stays)}
		}
		return f
	case ir.Star, ir.Lazy:
		if !t.once {
			return first{p.viable(t.subs[0]), p.anything}
		}
	case ir.Region:
		if p.grammar.Lines == ir.LinesOutside {
			return t.first // keys mean something else inside
		}
	case ir.Bound, ir.Margins, ir.External:
		return t.first
	default:
	}
	return p.firstOf(t.subs[0])
}

// exact returns the set that alone decides whether t matches, or nil. Only one of its domains is not full.
func (p *Program) exact(t *term) set {
	switch t.op {
	case ir.Terminal:
		if t.mode == ir.Competing || t.mode == ir.Tight && len(t.token.Literal) == 1 {
			return t.token.keys[t.mode]
		}
	case ir.Newline:
		return p.breaks
	case ir.End:
		if t.mode != ir.Tight {
			return p.keySet(p.endKey)
		}
		s := slices.Clone(p.anything)
		clear(s.bytes())
		s.add(endByte)
		return s
	case ir.Choice:
		all := p.nothing
		for _, sub := range t.subs {
			s := p.exact(sub)
			if s == nil {
				return nil
			}
			all = all.union(s)
		}
		if !all.full() {
			return all
		}
	default:
	}
	return nil
}

// complement returns where an exact set does not hold; for nil, anywhere.
func (p *Program) complement(exact set) set {
	if exact == nil {
		return p.anything
	}
	s := slices.Clone(exact)
	domain := s.keys()
	if domain.full() {
		domain = s.bytes()
	}
	for i := range domain {
		domain[i] = ^domain[i]
	}
	return s
}
