package program

// This file analyses terms: what they can start with,
// and which of them may have more than one end.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/automaton"
	"github.com/coppice-parser/coppice/internal/graph"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
)

// first says where a term can succeed: by moving on, and by staying in place.
type first struct{ Moves, Stays lexicon.Set }

// before returns where a term can succeed and then be followed by something in after.
func (p *Program) before(f *first, after lexicon.Set) lexicon.Set {
	return p.pool.Plus(f.Moves, f.Stays, after)
}

func (p *Program) analyse() {
	recursive := slices.ContainsFunc(p.Rules, func(r *Rule) bool { return r.Cycle != 0 })
	if recursive {
		for i, cycle := range graph.Cycles(p.Terms, (*Term).Leftward) {
			growing := slices.ContainsFunc(cycle, func(t *Term) bool { return t.Op == ir.Call && t.Rule.Grows })
			for _, t := range cycle {
				t.Cycle, t.Growing = int32(i+1), growing
			}
			p.cycles = append(p.cycles, cycle)
		}
		for _, cycle := range graph.Cycles(p.Terms, (*Term).wholeParts) {
			for _, t := range cycle {
				t.DerivesItself = !t.Growing // each round of growth has nodes of its own
			}
		}
	}
	general := p.AllGeneral
	for _, t := range p.Terms {
		p.firstOf(t)
		if t.Op == ir.Union && t.Cycle == 0 && p.exclusive(t.Subs) {
			t.Op = ir.Choice
		}
		general = general || t.IsGeneral()
	}
	p.HasGeneral = general
	for changed := general; changed; {
		changed = false
		for _, t := range p.Terms {
			if !t.ManyEnds && p.isMulti(t) {
				t.ManyEnds, changed = true, true
			}
		}
	}
}

// wholeParts returns the terms that can match the same text as t does, as a part of it.
func (t *Term) wholeParts() []*Term {
	if t.Op != ir.Sequence && t.Op != ir.Chain {
		return t.Leftward()
	}
	solid := slices.DeleteFunc(slices.Clone(t.Subs), func(sub *Term) bool { return sub.Nullable })
	switch len(solid) {
	case 0:
		return t.Subs
	case 1:
		return solid
	}
	return nil
}

// IsGeneral reports whether t takes the general gait whatever its subs are.
func (t *Term) IsGeneral() bool {
	return t.Op == ir.Union || t.Op == ir.Lazy || t.Op == ir.Priority || t.Op == ir.Prefer
}

// holdsGeneral reports whether such a term is written in t.
func (t *Term) holdsGeneral() bool {
	return t.IsGeneral() || slices.ContainsFunc(t.Subs, (*Term).holdsGeneral)
}

func (p *Program) isMulti(t *Term) bool {
	switch {
	case t.IsGeneral():
		return true
	case t.Op == ir.Invalid:
		return false
	case t.Op == ir.Call:
		return p.AllGeneral || t.Rule.Body.ManyEnds
	case p.AllGeneral:
		return len(t.Subs) > 0
	case t.Op == ir.And || t.Op == ir.Not || t.Op == ir.Longest && t.Cycle == 0 || t.Op == ir.Shortest && p.UsesTables || t.IsPiece():
		return false
	case t.IsScope():
		return t.Subs[0].ManyEnds
	}
	return slices.ContainsFunc(t.Subs, func(sub *Term) bool { return sub.ManyEnds })
}

// exclusive reports whether at most one of the alternatives can match at any place.
func (p *Program) exclusive(alternatives []*Term) bool {
	for i, a := range alternatives {
		for _, b := range alternatives[:i] {
			if p.viable(a).Overlaps(p.viable(b)) && !DifferentLiterals(a, b) {
				return false
			}
		}
	}
	return true
}

// DifferentLiterals reports whether a and b start with tokens that cannot match at one place.
func DifferentLiterals(a, b *Term) bool {
	a, b = FirstTerm(a), FirstTerm(b)
	if a.Op != ir.Terminal || b.Op != ir.Terminal || a.Mode != b.Mode {
		return false
	}
	return !ir.MayShareStart(a.Token.Token, b.Token.Token)
}

// FirstTerm returns the term that every match of t starts with.
func FirstTerm(t *Term) *Term {
	for t.Cycle == 0 {
		switch t.Op {
		case ir.Sequence, ir.Node, ir.Longest, piece, Items:
			t = t.Subs[0]
		case ir.Call:
			t = t.Rule.Body
		default:
			return t
		}
	}
	return t
}

// viable returns where t can succeed at all.
func (p *Program) viable(t *Term) lexicon.Set { return p.before(p.firstOf(t), p.Anything) }

func (p *Program) firstOf(t *Term) *first {
	if t.First.Moves == nil {
		p.settleFirst(t)
	}
	return &t.First
}

func (p *Program) settleFirst(t *Term) {
	if t.Cycle != 0 && !t.Growing && p.UsesTables {
		p.solveFirsts(p.cycles[t.Cycle-1])
	}
	if t.First.Moves == nil {
		// This stands while t is worked out, which is safe for left recursion.
		t.First = first{p.Anything, p.Nothing}
		if t.Nullable {
			t.First.Stays = p.Anything
		}
		t.First = p.findFirst(t)
	}
}

// solveFirsts finds the least sets for terms that are left-recursive together.
func (p *Program) solveFirsts(cycle []*Term) {
	for _, t := range cycle {
		t.First = first{p.Nothing, p.Nothing}
	}
	for changed := true; changed; {
		changed = false
		for _, t := range cycle {
			if f := p.findFirst(t); !t.First.Moves.Covers(f.Moves) || !t.First.Stays.Covers(f.Stays) {
				t.First, changed = f, true
			}
		}
	}
}

func (p *Program) findFirst(t *Term) first {
	switch t.Op {
	case ir.Terminal:
		return first{t.Token.Keys[t.Mode], p.Nothing}
	case ir.Empty, ir.When, ir.Below, ir.Behind, closeNode, relabel:
		return first{p.Nothing, p.Anything}
	case ir.End:
		return first{p.Nothing, p.exact(t)}
	case ir.Newline, ir.Aligned:
		// Passing a line break changes the key, as reading a token does.
		if p.HasDirectives {
			return first{p.Anything, p.Nothing} // a test of the key would skip them all first
		}
		return first{p.Breaks, p.Nothing}
	case ir.Call:
		return *p.firstOf(t.Rule.Body)
	case ir.And:
		return first{p.Nothing, p.viable(t.Subs[0])}
	case ir.Not:
		return first{p.Nothing, p.complement(p.exact(t.Subs[0]))}
	case ir.Sequence, ir.Chain:
		subs := t.Leftward()
		f := *p.firstOf(subs[0])
		for _, sub := range subs[1:] {
			next := p.firstOf(sub)
			f = first{p.before(&f, next.Moves), p.pool.Plus(p.Nothing, f.Stays, next.Stays)}
		}
		return f
	case ir.Choice, ir.Union:
		stays := p.Nothing
		for _, sub := range t.Subs {
			stays = p.pool.Plus(stays, p.firstOf(sub).Stays, p.Anything)
		}
		moves := p.pool.Draft(p.Nothing)
		for _, sub := range t.Subs {
			moves.Include(sub.First.Moves)
		}
		return first{p.pool.Keep(moves), stays}
	case ir.Star, ir.Lazy:
		if !t.AtLeastOnce {
			return first{p.viable(t.Subs[0]), p.Anything}
		}
	case ir.Region:
		if p.Grammar.Lines == ir.LinesOutside {
			return t.First // keys mean something else inside
		}
	case ir.Bound, ir.Margins, ir.Heredocs, ir.External:
		return t.First
	default:
	}
	return *p.firstOf(t.Subs[0])
}

// exact returns the set that alone decides whether t matches, or nil. Only one of its domains is not full.
func (p *Program) exact(t *Term) lexicon.Set {
	switch t.Op {
	case ir.Terminal:
		if t.Mode == ir.Competing || t.Mode == ir.Tight && automaton.FirstByteDecides(t.Token.Token) {
			return t.Token.Keys[t.Mode]
		}
	case ir.Newline:
		if !p.HasDirectives {
			return p.Breaks
		}
	case ir.End:
		if t.Mode != ir.Tight {
			return p.pool.Keep(p.KeySet(p.EndKey))
		}
		s := p.pool.Draft(p.Anything)
		clear(s.Bytes())
		s.Add(lexicon.EndByte)
		return p.pool.Keep(s)
	case ir.Choice:
		var room [32]uint64
		all := append(lexicon.Set(room[:0]), p.Nothing...)
		for _, sub := range t.Subs {
			s := p.exact(sub)
			if s == nil {
				return nil
			}
			all.Include(s)
		}
		if !all.Full() {
			return p.pool.Keep(all)
		}
	default:
	}
	return nil
}

// complement returns where an exact set does not hold; for nil, anywhere.
func (p *Program) complement(exact lexicon.Set) lexicon.Set {
	if exact == nil {
		return p.Anything
	}
	s := p.pool.Draft(exact)
	domain := s.Keys()
	if domain.Full() {
		domain = s.Bytes()
	}
	for i := range domain {
		domain[i] = ^domain[i]
	}
	return p.pool.Keep(s)
}
