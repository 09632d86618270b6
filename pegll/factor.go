package pegll

// This file factors choices. Where alternatives start with the same call, as
// an assignment and an expression statement do, `h x / h y` becomes `h (x / y)`.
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

// spine appends the calls that t can start with, outermost first.
func (e *emitter) spine(heads []*term, t *term, depth int) []*term {
	switch {
	case depth > maxSpine || t.cycle != 0:
	case t.op == ir.Sequence || t.op == ir.Node || t.op == ir.Choice:
		heads = e.spine(heads, t.subs[0], depth+1)
	case t.op == ir.Call:
		if !t.nullable && t.first.moves.bytes().full() && e.single(t.rule.Body) {
			heads = append(heads, t)
		}
		heads = e.spine(heads, t.rule.body, depth+1)
	}
	return heads
}

// rest returns what t does after head, wherever head can start. It fails if t may start otherwise there.
func (e *emitter) rest(t, head *term, depth int) (parts []*term, ok bool) {
	switch {
	case depth > maxSpine || t.cycle != 0:
	case t.op == ir.Call && t.rule == head.rule:
		return []*term{e.make(shape{op: relabel, field: t.field})}, true
	case t.op == ir.Call && t.rule.Cache == ir.CacheOnRetry:
		if parts, ok = e.rest(t.rule.body, head, depth+1); ok && t.field != 0 {
			parts = append(parts, e.make(shape{op: relabel, field: t.field}))
		}
	case t.op == ir.Sequence:
		parts, ok = e.rest(t.subs[0], head, depth+1)
		parts = append(parts, t.subs[1:]...)
	case t.op == ir.Node:
		parts, ok = e.rest(t.subs[0], head, depth+1)
		parts = append(parts, e.make(shape{op: closeNode, symbol: t.symbol, field: t.field}))
	case t.op == ir.Choice:
		rivals := e.rivalsOf(head, t.subs)
		if tails := e.rests(rivals, head, depth+1); len(tails) == len(rivals) && len(tails) > 0 {
			return slices.Clone(e.anyOf(tails).parts()), true
		}
	}
	return parts, ok
}

// rests returns the rests of as many alternatives, from the first, as start with head.
func (e *emitter) rests(alternatives []*term, head *term, depth int) (tails []*term) {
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
func (e *emitter) rivalsOf(head *term, alternatives []*term) []*term {
	return slices.DeleteFunc(slices.Clone(alternatives), func(t *term) bool { return !e.viable(t).keys().meets(head.first.moves.keys()) })
}

func (e *emitter) anyOf(alternatives []*term) *term {
	if len(alternatives) == 1 {
		return alternatives[0]
	}
	return e.make(shape{op: ir.Choice}, alternatives...)
}

// A factoring is a choice as it is wherever a head can start.
type factoring struct{ head, choice *term }

// factor returns the factoring of a choice, or the zero one if no two alternatives start alike.
func (e *emitter) factor(t *term) factoring {
	f, known := e.factorings[t]
	if known || e.plain || e.general {
		return f
	}
	for _, first := range t.subs[:len(t.subs)-1] {
		for _, head := range e.spine(nil, first, 0) {
			rivals := e.rivalsOf(head, t.subs)
			i := slices.Index(rivals, first)
			if i < 0 || i == len(rivals)-1 {
				continue
			}
			// A head further down may serve more alternatives.
			if tails := e.rests(rivals[i:], head, 0); len(tails) > 1 && (f.head == nil || len(rivals)-len(tails)+1 < len(f.choice.alternatives())) {
				call := e.make(shape{op: ir.Call, rule: head.rule})
				merged := e.make(shape{op: factored}, e.sequence(call, e.anyOf(tails)))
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

// alternatives returns the arms of t as a choice.
func (t *term) alternatives() []*term {
	if t.op == ir.Choice {
		return t.subs
	}
	return []*term{t}
}
