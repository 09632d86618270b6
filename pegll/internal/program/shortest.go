package program

// This file finds the shortest way to match each term, which is what repair inserts.

import (
	"math"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
)

// endless is the length of what cannot be inserted.
const endless = math.MaxInt32 / 4

// findShortest finds the fewest tokens that each term can match.
func (p *Program) findShortest() {
	p.shortest = slices.Repeat([]int32{endless}, len(p.Terms))
	for changed := true; changed; {
		changed = false
		for _, t := range p.Terms {
			if n := p.fewest(t); n < p.shortest[t.ID] {
				p.shortest[t.ID], changed = n, true
			}
		}
	}
}

func (p *Program) fewest(t *Term) int32 {
	n := int32(0)
	switch {
	case t.Op == ir.Terminal:
		return 1
	case t.Op == ir.Call:
		return p.shortest[t.Rule.Body.ID]
	case t.Op == ir.When || t.Op == ir.Invalid || t.Op == ir.Indented:
		return endless / 2 // it may not hold, so anything else is better
	case t.Op == ir.Choice || t.Op == ir.Union:
		n = endless
		for _, sub := range t.Subs {
			n = min(n, p.shortest[sub.ID])
		}
	case !t.Nullable:
		for _, sub := range t.ownSubs() {
			n = min(endless, n+p.shortest[sub.ID])
		}
	}
	return n
}

// Hint returns the first token of the shortest match of t that is not empty, or nil.
func (p *Program) Hint(t *Term) *lexicon.Token {
	for range len(p.Terms) {
		var next *Term
		switch t.Op {
		case ir.Terminal:
			return t.Token
		case ir.Call:
			next = t.Rule.Body
		case ir.Choice, ir.Union:
			for _, sub := range t.Subs {
				if !sub.Nullable && (next == nil || p.cost(sub) < p.cost(next)) {
					next = sub
				}
			}
		case ir.Not, ir.Invalid:
		default:
			if left := t.Leftward(); len(left) > 0 {
				next = left[len(left)-1]
			}
		}
		t = next
		if t == nil {
			break
		}
	}
	return nil
}

// cost orders alternatives: the shortest first, and of those a name, then any other pattern.
func (p *Program) cost(t *Term) int32 {
	cost := 3 * min(p.shortest[t.ID], endless/2+1)
	t = firstTerm(t)
	if t.Op == ir.Terminal && len(t.Token.Reserved) > 0 {
		return cost
	} else if t.Op == ir.Terminal && t.Token.Pattern != nil || t.Op == ir.Choice || t.Op == ir.Chain || t.Cycle != 0 {
		return cost + 1
	}
	return cost + 2
}
