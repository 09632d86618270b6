package program

// This file makes the lists of a region that is being cut. Repair works best on
// a list whose items are all alike, and which goes on up to its closer.

import (
	"cmp"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
)

func (c cutter) openList(t, rest *Term) *Term {
	item, s := t.Subs[0], t.shape
	distinct := !c.viable(item).Overlaps(c.viable(rest))
	if t.Cycle != 0 || !distinct && t.Op == ir.Star {
		return nil
	}
	if s.AtLeastOnce && !distinct { // its first item is no choice
		s.AtLeastOnce = false
		return c.openSequence(c.sequence(item, c.make(s, item)), rest)
	}
	// Each list has its own place in the grammar, for repair.
	s.Op, s.Source = ir.Star, new(ir.Expr)
	if s.Closer == nil {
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
	return c.make(s, c.make(shape{Op: Items, AtLeastOnce: distinct}, item, rest, t))
}

// closerOf returns the rest of a region if that is only its closer, and otherwise nil.
func closerOf(rest *Term) *Term {
	if rest.Terminals() == nil {
		return nil
	}
	return rest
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
			if parts[i].Op == ir.Lazy && !parts[i].AtLeastOnce {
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

// withLastItem returns one list for `item* last?`, such as the statements of a
// block and its return; or nil unless the next token tells the three apart.
func (c cutter) withLastItem(list, optional, rest *Term) *Term {
	last := cmp.Or(optional.optional(), optional.orNothing())
	if list.Op != ir.Star && list.Op != ir.Lazy || list.AtLeastOnce || list.Cycle != 0 || last == nil || last.Nullable {
		return nil
	}
	item, ends := list.Subs[0], c.firstTokens(rest)
	if ends == nil || !c.exclusive([]*Term{item, last, ends}) || c.viable(item).Overlaps(c.viable(c.sequence(optional, rest))) {
		return nil
	}
	one := shape{Op: ir.Choice}
	if item.Op == ir.Call {
		one.Label = item.Rule.Label
	}
	if last.ManyEnds {
		last = c.pieceOf(last, rest)
	}
	items := c.openList(list, c.sequence(optional, rest))
	s := items.shape
	s.Closer = closerOf(rest)
	return c.make(s, c.make(one, items.Subs[0], c.sequence(last, c.make(shape{Op: ir.And}, ends))))
}

// firstTokens returns the choice of the tokens that the rest of a region starts with, or nil if it may start otherwise.
func (c cutter) firstTokens(rest *Term) *Term {
	var tokens []*Term
	seen, plain := map[*Term]bool{}, !rest.Nullable || slices.ContainsFunc(rest.Parts(), func(t *Term) bool { return t.Op == ir.End })
	for todo := []*Term{rest}; len(todo) > 0; todo = todo[1:] {
		switch t := todo[0]; {
		case seen[t]:
		case t.Op == ir.Terminal || t.Op == ir.End:
			seen[t], tokens = true, append(tokens, t)
		case t.Op > ir.End && !t.IsPiece() || t.Op == ir.Region:
			return nil
		default:
			seen[t], todo = true, append(todo, t.Leftward()...)
		}
	}
	if !plain || len(tokens) == 0 {
		return nil
	}
	return c.firstMatch(tokens...)
}
