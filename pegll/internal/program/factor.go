package program

// This file factors choices. Where alternatives start with the same call, as
// an assignment and an expression statement do, `h x / h y` becomes `h (x / y)`.
// So do those that start with the same optional part, such as modifiers.
// Records are in postorder, so the nodes that would have been open around h
// can be made afterwards, from a mark.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
)

// Factoring copies the bodies of rules, which may hold choices to factor in turn.
const (
	maxSpine     = 8  // how far down the left edge of an alternative a head is looked for
	maxFactoring = 3  // factorings inside each other
	maxGrowth    = 16 // instructions for each term of the grammar
)

// spine appends the calls and optional parts that t can start with, outermost first.
func (e *emitter) spine(heads []*Term, t *Term, depth int) []*Term {
	switch {
	case depth > maxSpine || t.Cycle != 0 || closesMark(t):
	case t.Op == ir.Choice && t.Nullable && t.Subs[0].Op != ir.Terminal && !t.ManyEnds && t.First.Moves.Bytes().Full():
		heads = append(heads, t)
	case t.Op == ir.Sequence || t.Op == ir.Node || t.Op == ir.Choice:
		heads = e.spine(heads, t.Subs[0], depth+1)
	case t.Op == ir.Call:
		if !t.Nullable && t.First.Moves.Bytes().Full() && e.single(t.Rule.Rule.Body) {
			heads = append(heads, t)
		}
		heads = e.spine(heads, t.Rule.Body, depth+1)
	}
	return heads
}

// rest returns what t does after head, wherever head can start. It fails if t may start otherwise there.
func (e *emitter) rest(t, head *Term, depth int) (parts []*Term, ok bool) {
	switch {
	case depth > maxSpine || t.Cycle != 0 || closesMark(t):
	case t == head && t.Op != ir.Call:
		return nil, true
	case t.Op == ir.Call && t.Rule == head.Rule:
		return []*Term{e.make(shape{Op: relabel, Field: t.Field})}, true
	case t.Op == ir.Call && t.Rule.Cache == ir.CacheOnRetry:
		parts, ok = e.rest(t.Rule.Body, head, depth+1)
		if ok && t.Field != 0 {
			parts = append(parts, e.make(shape{Op: relabel, Field: t.Field}))
		}
	case t.Op == ir.Sequence:
		parts, ok = e.rest(t.Subs[0], head, depth+1)
		parts = append(parts, t.Subs[1:]...)
	case t.Op == ir.Node:
		parts, ok = e.rest(t.Subs[0], head, depth+1)
		parts = append(parts, e.make(shape{Op: closeNode, Symbol: t.Symbol, Field: t.Field}))
	case t.Op == ir.Choice:
		rivals := e.rivalsOf(head, t.Subs)
		if tails := e.rests(rivals, head, depth+1); len(tails) == len(rivals) && len(tails) > 0 {
			return slices.Clone(e.anyOf(tails).Parts()), true
		}
	}
	return parts, ok
}

// closesMark reports whether t is a rest that makes a node from its factoring's mark. Factoring it again would hide that mark.
func closesMark(t *Term) bool {
	return t.Op == ir.Sequence && slices.ContainsFunc(t.Subs, func(part *Term) bool { return part.Op == closeNode })
}

// rests returns the rests of as many alternatives, from the first, as start with head.
func (e *emitter) rests(alternatives []*Term, head *Term, depth int) (tails []*Term) {
	for _, t := range alternatives {
		parts, ok := e.rest(t, head, depth)
		if !ok {
			break
		}
		tails = append(tails, e.sequence(parts...))
	}
	return tails
}

// rivalsOf returns the alternatives that can match where head can.
func (e *emitter) rivalsOf(head *Term, alternatives []*Term) (rivals []*Term) {
	for _, t := range alternatives {
		if e.viable(t).Keys().Meets(head.First.Moves.Keys()) {
			rivals = append(rivals, t)
		}
	}
	return rivals
}

func (e *emitter) anyOf(alternatives []*Term) *Term {
	if len(alternatives) == 1 {
		return alternatives[0]
	}
	return e.make(shape{Op: ir.Choice}, alternatives...)
}

// A factoring is a choice as it is wherever a head can start.
type factoring struct{ head, choice *Term }

// factor returns the factoring of a choice, or the zero one if no two alternatives start alike.
func (e *emitter) factor(t *Term) factoring {
	f, known := e.factorings[t]
	if known || e.Plain || e.AllGeneral {
		return f
	}
	for _, first := range t.Subs[:len(t.Subs)-1] {
		for _, head := range e.spine(nil, first, 0) {
			rivals := e.rivalsOf(head, t.Subs)
			i := slices.Index(rivals, first)
			if i < 0 || i == len(rivals)-1 {
				continue
			}
			// A head further down may serve more alternatives.
			if tails := e.rests(rivals[i:], head, 0); len(tails) > 1 && (f.head == nil || len(rivals)-len(tails)+1 < len(f.choice.Alternatives())) {
				merged := e.make(shape{Op: factored}, e.sequence(e.withoutField(head), e.anyOf(tails)))
				f = factoring{head, e.anyOf(slices.Replace(rivals, i, i+len(tails), merged))}
			}
		}
		if f.head != nil {
			break
		}
	}
	e.factorings[t] = f
	return f
}

// withoutField returns a head as it runs before its alternative, and so its field, is known.
func (e *emitter) withoutField(head *Term) *Term {
	if head.Op != ir.Call {
		return head
	}
	return e.make(shape{Op: ir.Call, Rule: head.Rule})
}

// Alternatives returns the arms of t as a choice.
func (t *Term) Alternatives() []*Term {
	if t.Op == ir.Choice {
		return t.Subs
	}
	return []*Term{t}
}
