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
)

// maxCuts bounds the terms that are cut, since each is copied for each rest.
const maxCuts = 20_000

type withRest struct{ term, rest *Term }

type cutter struct {
	*lowerer
	done    map[withRest]*Term
	lists   map[*Term]bool
	opening map[*Rule]bool
}

// cut leaves no term with several ends outside a piece or a lookahead.
func (l *lowerer) cut() {
	c := cutter{l, map[withRest]*Term{}, map[*Term]bool{}, map[*Rule]bool{}}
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
	c.lists[t] = false // recursion is no list
	switch t.Op {
	case ir.Star, ir.Lazy, ir.Region:
		holds = t.Cycle == 0
	case ir.Call:
		holds = t.Cycle == 0 && c.holdsList(t.Rule.Body) || t.Cycle != 0 && c.loopOf(t.Rule) != nil
	case ir.Sequence, ir.Choice, ir.Union, ir.Node, ir.Prefer:
		holds = slices.ContainsFunc(t.Subs, c.holdsList)
	case ir.Priority: // which reaches into neither
		holds = slices.Contains([]ir.Op{ir.Call, ir.Star, ir.Lazy}, t.Subs[0].Op) && c.holdsList(t.Subs[0])
	default:
	}
	c.lists[t] = holds
	return holds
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
	case ir.Star, ir.Lazy:
		opened = c.openList(t, rest)
	case ir.Call:
		opened = c.openCall(t, rest)
	case ir.Node, ir.Region: // nothing follows the inside of a region
		opened = c.make(t.shape, c.open(t.Subs[0], rest))
	case ir.Prefer:
		opened = c.cut(t.Subs[0], rest)
	case ir.Priority:
		if c.holdsList(t) && !t.Subs[0].First.Moves.Overlaps(c.viable(rest)) {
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

// withSeparatedList returns the parts of a sequence, with a separated list before a closer made one list.
func (c cutter) withSeparatedList(parts []*Term, rest *Term) []*Term {
	end, closer := len(parts), rest
	if rest.Op == ir.Empty {
		end, closer = end-1, parts[end-1]
	}
	if closer.Terminals() == nil {
		return parts
	}
	for start := range end {
		body := c.greedy(c.sequence(parts[start:end]...))
		if list := c.separated(body, closer); list != body {
			s := list.shape
			s.Closer = closer
			return slices.Concat(parts[:start], []*Term{c.make(s, list.Subs...)}, parts[end:])
		}
	}
	return parts
}

// greedy returns the body of a region as it would be written with "?" and "*". That is the same if it is a separated list.
func (c cutter) greedy(t *Term) *Term {
	switch t.Op {
	case ir.Sequence:
		parts := slices.Clone(t.Subs)
		for i := len(parts) - 1; i >= len(parts)-2; i-- {
			if parts[i].Op == ir.Lazy {
				parts[i] = c.make(shape{Op: ir.Star}, parts[i].Subs...)
				break
			}
			if x := parts[i].orNothing(); x != nil {
				parts[i] = c.firstMatch(x, c.sequence())
			}
		}
		return c.sequence(parts...)
	case ir.Union:
		if x := t.orNothing(); x != nil && x.Op == ir.Sequence {
			return c.firstMatch(c.greedy(x), c.sequence())
		}
	default:
	}
	return t
}

// orNothing returns x if t is `x | ""`, in either order.
func (t *Term) orNothing() *Term {
	if i := slices.IndexFunc(t.Subs, func(sub *Term) bool { return sub.Op == ir.Empty }); t.Op == ir.Union && len(t.Subs) == 2 && i >= 0 {
		return t.Subs[1-i]
	}
	return nil
}

// openChoice returns nil unless the next token tells the alternatives apart.
func (c cutter) openChoice(t, rest *Term) *Term {
	var alternatives, nullable []*Term
	after := c.viable(rest)
	for i, a := range t.Subs {
		starts := c.firstOf(a).before(after)
		clashes := func(b *Term) bool { return starts.Overlaps(c.firstOf(b).before(after)) }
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

func (c cutter) openList(t, rest *Term) *Term {
	item, s := t.Subs[0], t.shape
	distinct := !c.viable(item).Overlaps(c.viable(rest))
	if t.Cycle != 0 || !distinct && t.Op == ir.Star {
		return nil
	}
	// Each list has its own place in the grammar, for repair.
	if s.Op, s.Source = ir.Star, new(ir.Expr); s.Closer == nil {
		s.Closer = closerOf(rest)
	}
	if distinct && !item.ManyEnds {
		return c.make(s, item)
	}
	if parts := item.Parts(); distinct && len(parts) > 1 && !parts[0].ManyEnds && c.holdsList(parts[len(parts)-1]) {
		// A clause with a body, such as "elseif".
		more := t.shape
		more.AtLeastOnce = false
		return c.make(s, c.cut(item, c.sequence(c.make(more, item), rest)))
	}
	c.entered = append(c.entered, c.sequence(t, rest))
	return c.make(s, c.make(shape{Op: items, AtLeastOnce: distinct}, item, rest, t))
}

// closerOf returns the token that ends the rest of a region, if all before it can be left out.
func closerOf(rest *Term) *Term {
	parts := rest.Parts()
	if i := slices.IndexFunc(parts, func(t *Term) bool { return !t.Nullable }); i >= 0 && i == len(parts)-1 && parts[i].Terminals() != nil {
		return parts[i]
	}
	return nil
}

// openCall returns a call of a copy of the rule, which is cut for this rest.
func (c cutter) openCall(t, rest *Term) *Term {
	if c.opening[t.Rule] || !c.holdsList(t) {
		return nil
	}
	outer := c.current
	c.current, c.opening[t.Rule] = t.Rule.Rule, true
	var body *Term
	if t.Cycle != 0 {
		body = c.openLoop(c.loopOf(t.Rule), rest)
	} else {
		body = c.cut(t.Rule.Body, rest)
	}
	c.current, c.opening[t.Rule] = outer, false
	if body == nil {
		return nil
	}
	s := t.shape
	s.Rule = &Rule{Rule: t.Rule.Rule, field: t.Rule.field, Body: body, Index: uint32(len(c.Rules))}
	c.Rules = append(c.Rules, s.Rule)
	return c.make(s)
}
