package pegll_test

// This file is a naive reference for the meaning of a grammar, and a source of random grammars.

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/syntax"
)

// A match is an end, with the nodes of the first derivation that reaches it.
type match struct {
	end   int
	nodes string
}

type call struct {
	rule *ir.Rule
	at   int
}

type reference struct {
	text  string
	seeds map[call][]match
	fuel  int // it is exponential, and gives up at 0
}

func union(a, b []match) []match {
	for _, m := range b {
		if !slices.ContainsFunc(a, func(known match) bool { return known.end == m.end }) {
			a = append(slices.Clip(a), m)
		}
	}
	return a
}

func longest(ms []match) match {
	if len(ms) == 0 {
		return match{end: -1}
	}
	return slices.MaxFunc(ms, func(a, b match) int { return a.end - b.end })
}

func (r *reference) then(ms []match, e *ir.Expr) (out []match) {
	for _, m := range ms {
		for _, next := range r.ends(e, m.end) {
			out = union(out, []match{{next.end, m.nodes + next.nodes}})
		}
	}
	return out
}

func (r *reference) ends(e *ir.Expr, at int) (out []match) {
	if r.fuel--; r.fuel < 0 {
		return nil
	}
	empty := []match{{end: at}}
	switch e.Op {
	case ir.Empty:
		return empty
	case ir.Terminal:
		if strings.HasPrefix(r.text[at:], e.Token.Literal) {
			return []match{{at + len(e.Token.Literal), "(" + e.Token.Literal + ")"}}
		}
	case ir.Sequence, ir.Region:
		out = empty
		for _, sub := range e.Subs {
			out = r.then(out, sub)
		}
		if e.Op == ir.Region && out != nil {
			return []match{longest(out)}
		}
	case ir.Choice, ir.Union:
		for _, sub := range e.Subs {
			if out == nil || e.Op == ir.Union {
				out = union(out, r.ends(sub, at))
			}
		}
	case ir.Star:
		if out = r.then(r.ends(e.Subs[0], at), &ir.Expr{Op: ir.Star, Subs: e.Subs}); out == nil && !e.Once {
			return empty
		}
	case ir.Lazy:
		return union(empty, r.then(r.ends(e.Subs[0], at), e))
	case ir.And, ir.Not:
		if (r.ends(e.Subs[0], at) != nil) == (e.Op == ir.And) {
			return empty
		}
	case ir.Node:
		for _, m := range r.ends(e.Subs[0], at) {
			out = append(out, match{m.end, "(" + e.Kind.Name + m.nodes + ")"})
		}
	default:
		return r.call(call{e.Rule, at})
	}
	return out
}

// call finds the least fixed point of a rule that is left-recursive through "|", and grows a seed through "/".
func (r *reference) call(c call) []match {
	if seed, ok := r.seeds[c]; ok {
		return seed
	}
	defer delete(r.seeds, c)
	for r.seeds[c] = nil; ; {
		seed, next := r.seeds[c], r.ends(c.rule.Body, c.at)
		switch {
		case c.rule.Cycle == 0:
			return next
		case c.rule.Grows && longest(next).end <= longest(seed).end, !c.rule.Grows && len(next) <= len(seed):
			return seed
		}
		r.seeds[c] = next
	}
}

// shape writes a tree as the reference does.
func shape(n syntax.Node) string {
	s := "(" + n.Kind()
	for child := range n.Children() {
		s += shape(child)
	}
	return s + ")"
}

var ruleNames = []string{"S", "A", "_B", "C"}

// randomGrammar returns a grammar over a, b and c. It may be faulty.
func randomGrammar(rng *rand.Rand) string {
	rules := ruleNames[:1+rng.IntN(len(ruleNames))]
	bars := [][]string{{"/"}, {"|"}, {"/", "|"}}[rng.IntN(3)]
	var expr func(depth int) string
	expr = func(depth int) string {
		sub := func() string { return expr(depth - 1) }
		bar := " " + bars[rng.IntN(len(bars))] + " "
		switch n := rng.IntN(20); {
		case depth <= 0 && n < 7:
			return rules[rng.IntN(len(rules))]
		case depth <= 0 || n == 19:
			return []string{`"a"`, `"a"`, `"a"`, `"b"`, `"b"`, `"c"`, `"ab"`, `""`}[rng.IntN(8)]
		case n < 6:
			return "(" + sub() + " " + sub() + ")"
		case n < 10:
			return "(" + sub() + bar + sub() + ")"
		case n < 12:
			prefix := expr(0)
			return "(" + prefix + " " + sub() + bar + prefix + " " + sub() + bar + sub() + ")"
		case n < 16:
			return "(" + sub() + ")" + []string{"?", "*", "+", "*?"}[n-12]
		case n < 18:
			return "(" + []string{"&", "!"}[n-16] + sub() + " " + sub() + ")"
		}
		return fmt.Sprintf("nested(%s, %s, %s)", expr(0), sub(), expr(0))
	}
	var b strings.Builder
	for _, name := range rules {
		fmt.Fprintf(&b, "%s = %s \"\" ;\n", name, expr(1+rng.IntN(3)))
	}
	return b.String()
}

// sentence returns a text that e might match.
func sentence(rng *rand.Rand, e *ir.Expr, fuel *int, repeats int) string {
	if *fuel--; *fuel < 0 {
		return ""
	}
	subs := e.Subs
	switch e.Op {
	case ir.Terminal:
		return e.Token.Literal
	case ir.Call:
		return sentence(rng, e.Rule.Body, fuel, repeats)
	case ir.Choice, ir.Union:
		subs = []*ir.Expr{subs[rng.IntN(len(subs))]}
	case ir.Star, ir.Lazy:
		subs = slices.Repeat(subs, rng.IntN(repeats))
	case ir.And, ir.Not:
		return ""
	default:
	}
	var b strings.Builder
	for _, sub := range subs {
		b.WriteString(sentence(rng, sub, fuel, repeats))
	}
	return b.String()
}
