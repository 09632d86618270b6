package program

// This file finds what can follow a term. Repair and trimming ask that of lists.
// The general gait drops the ends after which nothing can go on, without
// which a right-recursive list would have an end for each pair of its items.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
)

// follows returns, by term, what can follow it under roots that are followed by last; nil if it is not under them.
// The sub of a term for which exposed holds is taken to be followed by anything, and one in a lookahead is otherwise left out.
// So is all inside a term for which closed holds.
func (p *Program) follows(roots []*Term, last lexicon.Set, exposed func(t *Term, sub int) bool, closed func(*Term) bool) []lexicon.Set {
	follow := make([]lexicon.Set, len(p.Terms))
	var todo []*Term
	add := func(t *Term, after lexicon.Set) {
		switch old := follow[t.ID]; {
		case old == nil:
			follow[t.ID] = after
		case old.Covers(after):
			return
		default:
			follow[t.ID] = old.Union(after)
		}
		if (len(t.Subs) > 0 || t.Op == ir.Call) && (closed == nil || !closed(t)) {
			todo = append(todo, t)
		}
	}
	for _, t := range roots {
		add(t, last)
	}
	for ; len(todo) > 0; todo = todo[1:] {
		t := todo[0]
		after, subs := follow[t.ID], t.OwnSubs()
		if t.Op == ir.Call {
			subs = t.Leftward()
		}
		for i, sub := range slices.Backward(subs) {
			switch {
			case exposed(t, i):
				add(sub, p.Anything)
			case t.Op == ir.Sequence || t.Op == ir.Chain:
				add(sub, after)
				if sub.Op == ir.End {
					after = sub.First.Stays
				} else {
					after = p.before(&sub.First, after)
				}
			case t.Op == ir.Star || t.Op == ir.Lazy:
				add(sub, after.Union(sub.First.Moves))
			case t.Op != ir.And && t.Op != ir.Not:
				add(sub, after)
			}
		}
	}
	return follow
}

// findFollows gives each list and token the set of what can follow it anywhere in the grammar.
func (p *Program) findFollows() {
	never := func(*Term, int) bool { return false }
	follow := p.follows([]*Term{p.Start}, p.Nothing, never, nil)
	atTop := p.follows([]*Term{p.Start}, p.Nothing, never, func(t *Term) bool { return t.Op == ir.Star })
	p.AfterToken = slices.Repeat([]lexicon.Set{p.Nothing}, len(p.Tokens))
	for _, t := range p.Terms {
		if t.Op == ir.Terminal && int(t.ID) < len(follow) && follow[t.ID] != nil {
			p.AfterToken[t.Token.Index] = p.AfterToken[t.Token.Index].Union(follow[t.ID])
		}
	}
	for _, l := range p.Lists {
		l.Follow = follow[l.ID]
		if l.Follow == nil {
			l.Follow = p.Anything // it runs only inside a lookahead
		}
		l.FollowAtTop = atTop[l.ID]
		if l.FollowAtTop == nil {
			l.FollowAtTop = l.Follow
		}
		l.AfterCloser = p.Anything
		if l.Closer != nil && follow[l.Closer.ID] != nil {
			l.AfterCloser = follow[l.Closer.ID]
		}
	}
}

// findUseful gives the terms of the general gait the set of what must follow an end for it to matter.
func (p *Program) findUseful() {
	var roots []*Term
	for _, ins := range p.Code {
		if ins.Op == OpGeneral {
			roots = append(roots, p.Terms[ins.A])
		}
	}
	p.UsefulBefore = p.follows(roots, p.Anything, (*Term).exposes, nil)
}

// exposes reports whether even an end of a sub that leads nowhere can change what t matches:
// t asks whether there is one, or for the longest; or what follows is read in another environment.
func (t *Term) exposes(sub int) bool {
	switch t.Op {
	case ir.Choice:
		return sub < len(t.Subs)-1
	case ir.Call:
		return t.Rule.Grows
	case ir.Star, ir.And, ir.Not, ir.Longest, ir.Shortest:
		return true
	default:
		return t.IsScope()
	}
}
