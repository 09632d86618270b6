package program

// This file cuts the body of a region into what the stack gait can run, and
// pieces for the general gait. Above all it makes real lists, which are sealed
// into runs, reused and repaired.
//
// Inside a region, all that follows a term is known: it is the rest of the
// region. A piece is read together with that rest, for as long as it takes to
// tell where the piece ends in the region's derivation. So it has one end.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

// maxCuts bounds the terms that are cut, since each is copied for each rest.
const maxCuts = 20_000

type withRest struct{ term, rest *Term }

type cutter struct {
	*lowerer
	done    map[withRest]*Term
	lists   map[*Term]bool
	opening map[*Rule]bool
	copies  map[withRest]*Rule // by body
}

// cut leaves no term with several ends outside a piece or a lookahead.
func (l *lowerer) cut() {
	c := cutter{l, map[withRest]*Term{}, map[*Term]bool{}, map[*Rule]bool{}, map[withRest]*Rule{}}
	l.cutting = true
	for _, t := range slices.Clone(l.Terms) {
		if t.Op == ir.Longest && t.Subs[0].ManyEnds {
			l.current = t.Owner
			t.Subs = []*Term{c.open(t.Subs[0], l.sequence())}
		}
	}
	l.current = l.Grammar.Rules[0]
	l.Start = c.open(l.Start, l.sequence())
}

// cut returns a term with one end that stands for t before rest.
func (c cutter) cut(t, rest *Term) *Term {
	if !t.ManyEnds {
		return t
	}
	key := withRest{t, rest}
	if c.done[key] == nil {
		if c.holdsList(t) && len(c.done) < maxCuts {
			c.done[key] = c.open(t, rest)
		} else {
			c.done[key] = c.pieceOf(t, rest)
		}
	}
	return c.done[key]
}

func (c cutter) pieceOf(t, rest *Term) *Term {
	c.entered = append(c.entered, c.sequence(t, rest))
	return c.make(shape{Op: piece}, t, rest)
}

// holdsList reports whether opening t could lead to a list.
func (c cutter) holdsList(t *Term) bool {
	holds, known := c.lists[t]
	if known || !t.ManyEnds {
		return holds
	}
	c.lists[t] = false // recursion is no list, unless markRightward says so
	switch t.Op {
	case ir.Star, ir.Lazy, ir.Region:
		holds = t.Cycle == 0
	case ir.Call:
		if t.Rule.Body.Cycle != 0 {
			holds = c.loopOf(t.Rule) != nil
		} else {
			holds = c.markRightward(t.Rule) || c.holdsList(t.Rule.Body)
		}
	case ir.Sequence, ir.Choice, ir.Union, ir.Node, ir.Prefer:
		holds = slices.ContainsFunc(t.Subs, c.holdsList)
	case ir.Priority:
		holds = (stopsPriority(t.Subs[0]) || onlyAssociates(t)) && c.holdsList(t.Subs[0])
	default:
	}
	c.lists[t] = holds
	return holds
}

// stopsPriority reports whether a priority around t reaches into none of its parts.
func stopsPriority(t *Term) bool { return t.Op == ir.Call || t.Op == ir.Star || t.Op == ir.Lazy }

// onlyAssociates reports whether a priority has the level of an expression with none, so that it only says whether to end or to go on.
func onlyAssociates(t *Term) bool {
	return t.Subs[0].Op == ir.Sequence && t.Source.Rank.Number == 0 && t.Source.Rank.Level == ""
}

// settlesNothing reports whether a priority that holds a list can be left out before rest. Nothing goes on past the end of a region.
func (c cutter) settlesNothing(t, rest *Term) bool {
	if stopsPriority(t.Subs[0]) {
		return !t.Subs[0].First.Moves.Overlaps(c.viable(rest))
	}
	return len(c.Grammar.Priorities) == 0 && (rest.Op == ir.End || rest.Op == ir.Terminal && record.IsCloser(rest.Symbol))
}

// open is cut, with the top of t left to the stack gait if the next token is all that that needs.
func (c cutter) open(t, rest *Term) *Term {
	switch {
	case !t.ManyEnds:
		return t
	case c.Without&engine.Lists != 0 && t.Op != ir.Sequence && t.Op != ir.Region:
		return c.pieceOf(t, rest)
	}
	var opened *Term
	switch t.Op {
	case ir.Sequence:
		opened = c.openSequence(t, rest)
	case ir.Choice, ir.Union:
		opened = c.openChoice(t, rest)
		if opened == nil {
			opened = c.openShared(t, rest)
		}
	case ir.Star, ir.Lazy:
		opened = c.openList(t, rest)
	case ir.Call:
		opened = c.openCall(t, rest)
	case ir.Node, ir.Region: // nothing follows the inside of a region
		opened = c.make(t.shape, c.open(t.Subs[0], rest))
	case ir.Prefer:
		opened = c.cut(t.Subs[0], rest)
	case ir.Priority:
		if c.holdsList(t) && c.settlesNothing(t, rest) {
			opened = c.cut(t.Subs[0], rest)
		}
	default:
	}
	if opened == nil {
		return c.pieceOf(t, rest)
	}
	return opened
}

func (c cutter) openSequence(t, rest *Term) *Term {
	var cut []*Term
	for parts := c.withSeparatedList(t.Subs, rest); len(parts) > 0; {
		if n := len(parts) - 2; n >= 0 {
			if list := c.withLastItem(parts[n], parts[n+1], rest); list != nil {
				cut, rest, parts = append(cut, list), c.sequence(parts[n], parts[n+1], rest), parts[:n]
				continue
			}
		}
		start := len(parts) - 1
		if last := parts[start]; last.ManyEnds && !c.holdsList(last) {
			// All back to the list before makes one piece.
			for i := start - 1; i >= 0 && !c.holdsList(parts[i]); i-- {
				if parts[i].ManyEnds {
					start = i
				}
			}
		}
		part := c.sequence(parts[start:]...)
		cut, rest, parts = append(cut, c.cut(part, rest)), c.sequence(part, rest), parts[:start]
	}
	slices.Reverse(cut)
	return c.sequence(cut...)
}

// openChoice returns nil unless the next token tells the alternatives apart.
func (c cutter) openChoice(t, rest *Term) *Term {
	var alternatives, nullable []*Term
	after := c.viable(rest)
	for i, a := range t.Subs {
		starts := c.before(c.firstOf(a), after)
		clashes := func(b *Term) bool { return starts.Overlaps(c.before(c.firstOf(b), after)) }
		if slices.ContainsFunc(t.Subs[:i], clashes) || a.Nullable && (nullable != nil || t.Op == ir.Choice && i < len(t.Subs)-1) {
			return nil
		}
		if a.Nullable {
			nullable = append(nullable, a)
		} else {
			alternatives = append(alternatives, a)
		}
	}
	alternatives = append(alternatives, nullable...)
	for i, a := range alternatives {
		alternatives[i] = c.cut(a, rest)
	}
	return c.firstMatch(alternatives...)
}

// openCall returns a call of a copy of the rule, which is cut for this rest.
func (c cutter) openCall(t, rest *Term) *Term {
	s, key := t.shape, withRest{t.Rule.Body, rest}
	s.Rule = c.copies[key]
	if s.Rule != nil {
		return c.callOf(s)
	}
	if c.opening[t.Rule] || !c.holdsList(t) {
		return nil
	}
	outer := c.current
	c.current, c.opening[t.Rule] = t.Rule.Rule, true
	defer func() { c.current, c.opening[t.Rule] = outer, false }()
	// Until it is cut, the copy starts as the rule does. It may call itself, before the same rest.
	s.Rule = &Rule{Rule: t.Rule.Rule, Field: t.Rule.Field, Body: t.Rule.Body}
	if t.Rule.Body.Cycle == 0 {
		c.copies[key], s.Rule.IsList = s.Rule, c.markRightward(t.Rule)
		s.Rule.Body = c.cut(t.Rule.Body, rest)
	} else if s.Rule.Body = c.openLoop(c.loopOf(t.Rule), rest); s.Rule.Body == nil {
		return nil
	}
	s.Rule.Index, c.Rules, c.copies[key] = uint32(len(c.Rules)), append(c.Rules, s.Rule), s.Rule
	return c.callOf(s)
}

func (c cutter) callOf(s shape) *Term {
	call := c.make(s)
	call.ManyEnds = false // whether or not the body is cut yet
	return call
}
