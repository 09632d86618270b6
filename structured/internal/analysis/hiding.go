package analysis

// This file finds prefix hiding: an alternative, or what follows a repetition,
// that never gets its turn because something before it takes the text.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
)

const (
	// maxLeaves bounds the alternatives that are looked at inside one alternative.
	maxLeaves = 64
	// maxUnwrapped bounds the calls and sequences that are followed to the end of an expression.
	maxUnwrapped = 64
	// maxContrivance is how much longer than a token's shortest text an everyday example can be.
	maxContrivance = 3
)

func (a *Analysis) checkChoice(r *ir.Rule, choice *ir.Expr) {
	starts := a.starts(choice.Subs)
	for i, later := range choice.Subs {
		for j, earlier := range choice.Subs[:i] {
			if later.Op == ir.Empty || a.steps > maxSteps || !a.startsMeet(starts[j], starts[i]) {
				continue
			}
			if a.checkWhole(r, earlier, later) || a.consuming[choice] && a.checkTokens(r, choice.Subs[:j+1], later) {
				break
			}
		}
	}
}

// checkWhole reports whether it has warned that earlier matches wherever later does.
func (a *Analysis) checkWhole(r *ir.Rule, earlier, later *ir.Expr) bool {
	s := a.sentence(later)
	if !s.exists || !a.covers(earlier, later) {
		return false
	}
	a.warn(later.Span, "in rule %s, %s hides %s, which is never chosen: on the input %q the earlier alternative matches first",
		r.Name, source(earlier), source(later), s.text)
	return true
}

// checkTokens reports whether it has warned that the last of the earlier
// alternatives is a token that cuts one of later's in two, as "if" does a name.
func (a *Analysis) checkTokens(r *ir.Rule, earlier []*ir.Expr, later *ir.Expr) bool {
	for _, short := range leaves(earlier[len(earlier)-1]) {
		for _, long := range leaves(later) {
			a.steps++
			input := a.splits(short, long)
			if input == "" || slices.ContainsFunc(earlier, func(e *ir.Expr) bool { return a.isTaken(input, leaves(e)) }) {
				continue
			}
			a.warn(later.Span, "in rule %s, %s hides %s: on the input %q the earlier alternative matches only a prefix; "+
				"put the longer first, or declare @longest",
				r.Name, source(short), source(long), clip(input))
			return true
		}
	}
	return false
}

// leaves returns the alternatives of e that are one token.
func leaves(e *ir.Expr) (tokens []*ir.Expr) {
	todo := []*ir.Expr{e}
	for n := 0; n < maxLeaves && len(todo) > 0; n++ {
		e, todo = todo[0], todo[1:]
		switch e.Op {
		case ir.Terminal:
			tokens = append(tokens, e)
		case ir.Call:
			todo = append([]*ir.Expr{e.Rule.Body}, todo...)
		case ir.Choice, ir.Union, ir.Node, ir.Field:
			todo = slices.Concat(e.Subs, todo)
		default:
		}
	}
	return tokens
}

// splits returns a text of long of which short matches only a prefix, or "".
func (a *Analysis) splits(short, long *ir.Expr) string {
	if short.Mode == ir.Competing || short.Mode != long.Mode {
		return ""
	}
	input := a.ask(extension, short.Token, long.Token).text
	// Two loose patterns nearly always share some contrived text.
	if short.Token.Pattern != nil && len(input) > len(a.language(long.Token).shortest)+maxContrivance {
		return ""
	}
	return input
}

// isTaken reports whether one of some tokens matches all of input.
func (a *Analysis) isTaken(input string, tokens []*ir.Expr) bool {
	return slices.ContainsFunc(tokens, func(e *ir.Expr) bool {
		_, n := a.language(e.Token).Match(input)
		return n == len(input)
	})
}

// checkGreed finds a repetition that takes what the rest of its sequence needs, as in `" "* " x"`.
func (a *Analysis) checkGreed(r *ir.Rule, sequence *ir.Expr) {
	for i, e := range sequence.Subs {
		loop, rest := finalLoop(e), &ir.Expr{Op: ir.Sequence, Subs: sequence.Subs[i+1:]}
		if loop == nil || rest.Nullable() || !a.overlap(loop.Subs[0], rest) {
			continue
		}
		if s := a.sentence(sequence); s.exists && a.covers(loop.Subs[0], rest) {
			a.warn(e.Span, "in rule %s, the repetition of %s hides what follows it: "+
				"on the input %q it takes the text that %s needs, and never gives it back",
				r.Name, source(loop.Subs[0]), s.text, source(rest.Subs[0]))
		}
	}
}

// finalLoop returns the greedy repetition that every match of e ends with, or nil.
func finalLoop(e *ir.Expr) *ir.Expr {
	for range maxUnwrapped {
		switch e.Op {
		case ir.Star:
			return e
		case ir.Call:
			e = e.Rule.Body
		case ir.Sequence, ir.Node, ir.Field:
			e = e.Subs[len(e.Subs)-1]
		default:
			return nil
		}
	}
	return nil
}
