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

// A match is an end, with the best derivation that reaches it: of the heaviest, the first in the order of its choices.
type match struct {
	end     int
	nodes   string
	choices string
	weight  int
}

type call struct {
	rule *ir.Rule
	at   int
}

type reference struct {
	text  string
	seeds map[call][]match
	fuel  int // it is exponential, and gives up at 0
	// endsOnly is set where a rule may derive itself, and so have no first derivation.
	endsOnly bool
}

func union(a, b []match) []match {
	a = slices.Clone(a)
	for _, m := range b {
		switch i := slices.IndexFunc(a, func(known match) bool { return known.end == m.end }); {
		case i < 0:
			a = append(a, m)
		case m.weight > a[i].weight || m.weight == a[i].weight && m.choices < a[i].choices:
			a[i] = m
		}
	}
	return a
}

// each returns a copy of some matches, changed.
func each(ms []match, change func(*match)) []match {
	ms = slices.Clone(ms)
	for i := range ms {
		change(&ms[i])
	}
	return ms
}

// chosen returns the matches that follow a choice.
func chosen(choice int, ms []match) []match {
	return each(ms, func(m *match) { m.choices = string(rune('0'+choice)) + m.choices })
}

// cut returns a match as it counts outside brackets.
func cut(m match) []match { return []match{{end: m.end, nodes: m.nodes}} }

func longest(ms []match) match {
	if len(ms) == 0 {
		return match{end: -1}
	}
	return slices.MaxFunc(ms, func(a, b match) int { return a.end - b.end })
}

func (r *reference) then(ms []match, e *ir.Expr) (out []match) {
	for _, m := range ms {
		for _, next := range r.ends(e, m.end) {
			out = union(out, []match{{next.end, m.nodes + next.nodes, m.choices + next.choices, m.weight + next.weight}})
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
			return []match{{end: at + len(e.Token.Literal), nodes: "(" + e.Token.Literal + ")"}}
		}
	case ir.Sequence, ir.Region:
		out = empty
		for _, sub := range e.Subs {
			out = r.then(out, sub)
		}
		if e.Op == ir.Region && out != nil {
			return cut(longest(out))
		}
	case ir.Longest, ir.Shortest:
		if out = r.ends(e.Subs[0], at); out != nil && e.Op == ir.Longest {
			return cut(longest(out))
		} else if out != nil {
			return cut(slices.MinFunc(out, func(a, b match) int { return a.end - b.end }))
		}
	case ir.Prefer:
		return each(r.ends(e.Subs[0], at), func(m *match) { m.weight += e.Rank.Number })
	case ir.Choice, ir.Union:
		for i, sub := range e.Subs {
			if out == nil || e.Op == ir.Union {
				out = union(out, chosen(i, r.ends(sub, at)))
			}
		}
	case ir.Star:
		if out = r.then(r.ends(e.Subs[0], at), &ir.Expr{Op: ir.Star, Subs: e.Subs}); out == nil && !e.Once {
			return chosen(1, empty)
		}
		return chosen(0, out)
	case ir.Lazy:
		return union(chosen(0, empty), chosen(1, r.then(r.ends(e.Subs[0], at), e)))
	case ir.And, ir.Not:
		if (r.ends(e.Subs[0], at) != nil) == (e.Op == ir.And) {
			return empty
		}
	case ir.Node:
		return each(r.ends(e.Subs[0], at), func(m *match) { m.nodes = "(" + e.Kind.Name + m.nodes + ")" })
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
		case c.rule.Grows && longest(next).end <= longest(seed).end, r.fuel < 0:
			return seed
		case !c.rule.Grows && (slices.Equal(union(seed, next), seed) || r.endsOnly && len(next) <= len(seed)):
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
		if rng.IntN(4) == 0 {
			return []string{"longest", "shortest"}[rng.IntN(2)] + "(" + sub() + ")"
		}
		return fmt.Sprintf("nested(%s, %s, %s)", expr(0), sub(), expr(0))
	}
	var b strings.Builder
	for _, name := range rules {
		fmt.Fprintf(&b, "%s = %s \"\" ;\n", name, expr(1+rng.IntN(3)))
	}
	return b.String()
}

// randomBNF returns a grammar as a manual might have it: lists, brackets and operators, and much ambiguity. It may be faulty.
func randomBNF(rng *rand.Rand, prefers bool) string {
	pick := func(from ...string) string { return from[rng.IntN(len(from))] }
	token := func() string { return pick(`"a"`, `"a"`, `"b"`, `"c"`, `"+"`, `"-"`) }
	symbol := func() string { return pick(token(), pick(ruleNames...)) }
	var b strings.Builder
	b.WriteString(pick("", "@longest ;\n", "@longest ; @trivia `[ ]+` ;\n", "@trivia `[ ]+` ;\n"))
	for _, name := range ruleNames {
		var alternatives []string
		for range 1 + rng.IntN(4) {
			x, body := symbol(), pick(symbol(), symbol(), symbol()+"*?", symbol()+"*", `""`, "("+symbol()+" "+symbol()+")*? "+symbol()+"?")
			if rng.IntN(4) == 0 {
				body = fmt.Sprintf(`%s ("," %[1]s)%s`, x, pick("*", "*?", `* ","?`, `*? ("," | "")`))
			}
			a := pick(token(), token(), x+" "+symbol(), token()+" "+body, token()+" "+body+" "+symbol(), body+` ""`,
				name+" "+x, name+` "," `+x, x+` "," `+name, name+" "+token()+" "+name, name+" "+pick(`"+"`, `("+" | "-")`, "")+" "+name, token()+" "+name,
				`"(" `+body+` ")"`, `"(" `+body+` ")"`, `nested("[", `+body+`, "]")`)
			if prefers && rng.IntN(3) == 0 {
				a = pick("prefer(", "avoid(", "prefer(2, ") + a + ")"
			}
			alternatives = append(alternatives, a)
		}
		alternatives = slices.Insert(alternatives, rng.IntN(len(alternatives)+1), token())
		fmt.Fprintf(&b, "%s = %s ;\n", name, strings.Join(alternatives, " | "))
	}
	if prefers { // which count only inside brackets, and the reference knows only those that are written
		return strings.NewReplacer(`"(" `, `nested("(", `, ` ")"`, `, ")")`).Replace(b.String())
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
