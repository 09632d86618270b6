package program

// This file turns a left-recursive list, such as `members = member | members "," member`,
// into a chain: an operand and then a loop, which the stack gait runs as a list. It
// also opens right-recursive lists, whose calls the stack gait makes a list of.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
)

// A loop is a rule whose only left recursion is at the start of its own alternatives.
type loop struct {
	operands []*Term
	folds    []*Term
	node     shape // over an operand; the zero shape for none
	// If there is one fold, whether a derivation with more rounds comes sooner (1) or later (-1); otherwise 0.
	bias int
}

// loopOf returns the loop that a left-recursive rule is, or nil.
func (c cutter) loopOf(r *Rule) *loop {
	l, union := new(loop), r.Body.Inner()
	if union.Op != ir.Union {
		return nil
	}
	if r.Body.Op == ir.Node {
		l.node = r.Body.shape
	}
	for i, a := range union.Subs {
		if a.Cycle != union.Cycle {
			l.operands = append(l.operands, a)
			continue
		}
		fold := c.foldOf(r, a, l.node.Symbol)
		if fold == nil {
			return nil
		}
		l.folds, l.bias = append(l.folds, fold), 0
		switch {
		case len(l.folds) > 1:
		case i == 0:
			l.bias = 1
		case i == len(union.Subs)-1:
			l.bias = -1
		}
	}
	if len(l.operands) == 0 || l.hasManyEnds() && l.bias == 0 {
		return nil
	}
	return l
}

// foldOf returns the fold for an alternative that starts with its rule and does not end with it, or nil.
func (c cutter) foldOf(r *Rule, a *Term, symbol uint16) *Term {
	if a.Op == ir.Node && symbol == 0 && a.Field == 0 {
		symbol, a = a.Symbol, a.Subs[0]
	}
	isSelf := func(t *Term) bool { return t.Op == ir.Call && t.Rule == r }
	if a.Op != ir.Sequence || !isSelf(a.Subs[0]) || isSelf(a.Subs[len(a.Subs)-1]) {
		return nil
	}
	tail := c.sequence(a.Subs[1:]...)
	if tail.Nullable || a.Subs[0].Nullable && slices.ContainsFunc(tail.Parts(), func(t *Term) bool { return t.Cycle == a.Cycle }) {
		return nil
	}
	return c.make(shape{Op: ir.Fold, Symbol: symbol, Field: a.Subs[0].Field}, tail)
}

func (l *loop) hasManyEnds() bool {
	return slices.ContainsFunc(slices.Concat(l.operands, l.folds), func(t *Term) bool { return t.ManyEnds })
}

// openLoop returns the chain for a loop, or nil unless the next token says whether and how it goes on.
func (c cutter) openLoop(l *loop, rest *Term) *Term {
	if !c.exclusive(append(slices.Clone(l.folds), rest)) {
		return nil
	}
	operand, folds := l.operands[0], l.folds
	if len(l.operands) > 1 {
		op := ir.Union
		if c.exclusive(l.operands) {
			op = ir.Choice
		}
		operand = c.make(shape{Op: op}, l.operands...)
	}
	if operand.ManyEnds || l.hasManyEnds() {
		if l.bias == 0 {
			return nil
		}
		tail := folds[0].Subs[0]
		more := c.make(shape{Op: ir.Lazy}, tail)
		c.entered = append(c.entered, c.sequence(operand, more, rest))
		round := shape{Op: FirstRound, AtLeastOnce: l.bias > 0}
		operand, folds = c.make(round, operand, rest, tail), []*Term{c.make(folds[0].shape, c.make(round, tail, rest, tail))}
	}
	if l.node.Op == ir.Node {
		operand = c.make(l.node, operand)
	}
	rounds := shape{Op: ir.Star, IsLoop: true, Source: new(ir.Expr), Closer: closerOf(rest)}
	return c.make(shape{Op: ir.Chain}, operand, c.make(rounds, c.make(shape{Op: ir.Choice}, folds...)))
}

// markRightward reports whether a rule is a right-recursive list whose items have one end, such as
// `elements = value | value "," elements`. If so, it notes that the terms on the way to its calls hold a list.
func (c cutter) markRightward(r *Rule) bool {
	var way []*Term
	recurs := false
	var leads func(t *Term) bool
	leads = func(t *Term) bool {
		if !t.ManyEnds {
			return true
		}
		way = append(way, t)
		switch last := len(t.Subs) - 1; t.Op {
		case ir.Call:
			recurs = true
			return t.Rule == r
		case ir.Sequence:
			return !slices.ContainsFunc(t.Subs[:last], func(sub *Term) bool { return sub.ManyEnds }) && leads(t.Subs[last])
		case ir.Choice, ir.Union, ir.Node:
			return !slices.ContainsFunc(t.Subs, func(sub *Term) bool { return !leads(sub) })
		default:
			return false
		}
	}
	if !leads(r.Body) || !recurs {
		return false
	}
	for _, t := range way {
		c.lists[t] = true
	}
	return true
}

// openShared opens `h x | h y` as `h (x | y)`, which has the same order if h has one end. It returns nil for any other choice.
func (c cutter) openShared(t, rest *Term) *Term {
	if t.Op != ir.Union || c.ranked {
		return nil
	}
	head, tails := t.Subs[0].Parts(), make([]*Term, len(t.Subs))
	for i, a := range t.Subs {
		parts := a.Parts()
		if len(parts) == 0 || len(head) == 0 || parts[0] != head[0] || head[0].ManyEnds {
			return nil
		}
		tails[i] = c.sequence(parts[1:]...)
	}
	return c.sequence(head[0], c.cut(c.make(t.shape, tails...), rest))
}
