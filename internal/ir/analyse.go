package ir

// This file finds nullable rules and left recursion, and the faults that
// would leave a grammar without a meaning.

import (
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/graph"
	"github.com/coppice-parser/coppice/internal/notation"
)

// Analyse sets each rule's Nullable, Cycle and Grows, and returns the faults.
func (g *Grammar) Analyse() []*notation.Error {
	for changed := true; changed; {
		changed = false
		for _, r := range slices.Backward(g.Rules) {
			if !r.Nullable && r.Body.Nullable() {
				r.Nullable, changed = true, true
			}
		}
	}
	var errs []*notation.Error
	for _, r := range g.Rules {
		r.Body.Walk(func(e *Expr) {
			if (e.Op == Star || e.Op == Lazy || e.Op == Fold) && e.Subs[0].Nullable() {
				errs = append(errs, e.Span.Errorf("in rule %s, this repeats something nullable: it can match the empty text, and so for ever", r.Name))
			}
		})
	}
	for _, r := range g.TriviaRules {
		if r.Nullable {
			errs = append(errs, r.Span.Errorf("rule %s is trivia, so it must not match the empty text", r.Name))
		}
	}
	return append(errs, g.findCycles()...)
}

// Nullable reports whether e may match without consuming.
func (e *Expr) Nullable() bool {
	switch e.Op {
	case Terminal:
		return false
	case Call:
		return e.Rule.Nullable
	case Sequence, Region:
		return !slices.ContainsFunc(e.Subs, func(sub *Expr) bool { return !sub.Nullable() })
	case Choice, Union:
		return slices.ContainsFunc(e.Subs, (*Expr).Nullable)
	case Star, Lazy:
		return !e.Once || e.Subs[0].Nullable()
	case Node, Field, Chain, Fold, Priority, Prefer, Longest, Shortest, Invalid, With, Without, Indented, Bind, Margin, Hang:
		return e.Subs[0].Nullable()
	default:
		return true
	}
}

// A via says what a left call passes through.
type via uint8

const (
	viaOrdered via = 1 << iota
	viaUnordered
	viaLookahead
	viaRegion
	viaMargin
	viaCut
)

type leftCall struct {
	call *Expr
	via  via
}

// leftCalls appends the calls that e can make before it consumes anything.
func leftCalls(calls []leftCall, e *Expr, v via) []leftCall {
	switch e.Op {
	case Call:
		return append(calls, leftCall{e, v})
	case Choice, Star:
		v |= viaOrdered
	case Union, Lazy:
		v |= viaUnordered
	case And, Not:
		v |= viaLookahead
	case Region:
		v |= viaRegion
	case Longest, Shortest:
		v |= viaCut
	case Margin:
		v |= viaMargin
	case Hang:
		return leftCalls(leftCalls(calls, e.Subs[1], v|viaLookahead), e.Subs[0], v|viaMargin)
	case Bind:
		return leftCalls(leftCalls(calls, e.Subs[1], v|viaLookahead), e.Subs[0], v)
	default:
	}
	for _, sub := range e.Subs {
		calls = leftCalls(calls, sub, v)
		if e.Op != Choice && e.Op != Union && !sub.Nullable() {
			break
		}
	}
	return calls
}

func (g *Grammar) findCycles() (errs []*notation.Error) {
	calls := make(map[*Rule][]leftCall, len(g.Rules))
	cycles := graph.Cycles(g.Rules, func(r *Rule) []*Rule {
		calls[r] = leftCalls(nil, r.Body, 0)
		callees := make([]*Rule, len(calls[r]))
		for i, c := range calls[r] {
			callees[i] = c.call.Rule
		}
		return callees
	})
	for i, cycle := range cycles {
		var names []string
		for _, r := range cycle {
			r.Cycle = i + 1
			names = append(names, r.Name)
		}
		slices.Sort(names)
		var all via
		var fault *notation.Error
		for _, r := range cycle {
			for _, c := range calls[r] {
				if c.call.Rule.Cycle == r.Cycle && fault == nil {
					all |= c.via
					fault = cycleFault(c.call.Span, all, strings.Join(slices.Compact(names), ", "))
				}
			}
		}
		if fault != nil {
			errs = append(errs, fault)
		}
		for _, r := range cycle {
			r.Grows = all&viaUnordered == 0
		}
	}
	return errs
}

func cycleFault(at notation.Span, v via, names string) *notation.Error {
	switch {
	case v&viaLookahead != 0:
		return at.Errorf("a lookahead lies on its own left-recursive cycle (%s), which has no meaning", names)
	case v&viaCut != 0:
		return at.Errorf("the left recursion of %s goes through longest() or shortest(), which would cut it by its own result; use left() or right()", names)
	case v&viaMargin != 0:
		return at.Errorf("the left recursion of %s adds a margin each time round, and so for ever; consume text before it", names)
	case v&viaUnordered != 0 && v&viaOrdered != 0:
		return at.Errorf(`the left recursion of %s mixes "/" and "|"; use one of them all the way round ("?" and "*" count as "/")`, names)
	case v&viaUnordered != 0 && v&viaRegion != 0:
		return at.Errorf(`the left recursion of %s goes through both "|" and nested(); give the region an opener that consumes text`, names)
	}
	return nil
}
