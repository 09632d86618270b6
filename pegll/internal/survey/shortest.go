package survey

// This file finds the shortest way to match each term, which is what repair inserts.

import (
	"math"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
)

// endless is the length of what cannot be inserted.
const endless = math.MaxInt32 / 4

// findShortest finds the fewest tokens that each term can match.
func (s *Survey) findShortest() {
	s.shortest = slices.Repeat([]int32{endless}, len(s.Terms))
	for changed := true; changed; {
		changed = false
		for _, t := range s.Terms {
			if n := s.fewest(t); n < s.shortest[t.ID] {
				s.shortest[t.ID], changed = n, true
			}
		}
	}
}

func (s *Survey) fewest(t *program.Term) int32 {
	n := int32(0)
	switch {
	case t.Op == ir.Terminal:
		return 1
	case t.Op == ir.Call:
		return s.shortest[t.Rule.Body.ID]
	case t.Op == ir.When || t.Op == ir.Invalid || t.Op == ir.Indented:
		return endless / 2 // it may not hold, so anything else is better
	case t.Op == ir.Choice || t.Op == ir.Union:
		n = endless
		for _, sub := range t.Subs {
			n = min(n, s.shortest[sub.ID])
		}
	case !t.Nullable:
		for _, sub := range t.OwnSubs() {
			n = min(endless, n+s.shortest[sub.ID])
		}
	}
	return n
}

// Hint returns the first token of the shortest match of t that is not empty, or nil.
func (s *Survey) Hint(t *program.Term) *lexicon.Token {
	hint := s.hints[t.ID].Load()
	if hint == nil {
		hint = s.findHint(t)
		s.hints[t.ID].Store(hint)
	}
	return hint
}

func (s *Survey) findHint(t *program.Term) *lexicon.Token {
	for range len(s.Terms) {
		var next *program.Term
		switch t.Op {
		case ir.Terminal:
			return t.Token
		case ir.Call:
			next = t.Rule.Body
		case ir.Choice, ir.Union:
			for _, sub := range t.Subs {
				if !sub.Nullable && (next == nil || s.cost(sub) < s.cost(next)) {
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
func (s *Survey) cost(t *program.Term) int32 {
	cost := 3 * min(s.shortest[t.ID], endless/2+1)
	t = program.FirstTerm(t)
	if t.Op == ir.Terminal && len(t.Token.Reserved) > 0 {
		return cost
	} else if t.Op == ir.Terminal && t.Token.Pattern != nil || t.Op == ir.Choice || t.Op == ir.Chain || t.Cycle != 0 {
		return cost + 1
	}
	return cost + 2
}
