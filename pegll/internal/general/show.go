package general

// This file shows a forest in the grammar's words: as BSR elements, and as ambiguities.

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/text"
)

// An Element is a BSR element in words. See pegll.Element.
type Element struct {
	Rule              string // a rule, or an expression inside one
	Slot              string // such as `a "+" • b`
	Start, Pivot, End int
}

// An Ambiguity is a stretch of text that a rule derives in several ways.
type Ambiguity struct {
	Rule         string
	Range        text.Range
	Alternatives []Element
}

// ruleNames returns the name of the rule for each term that is its body, or an alternative of that.
func ruleNames(p *program.Program) map[*program.Term]string {
	names := map[*program.Term]string{}
	for _, r := range p.Rules {
		body := r.Body.Inner()
		if body.Op == ir.Longest {
			body = body.Subs[0]
		}
		names[body] = r.Name
		if isAlternation(body) {
			for _, sub := range body.Subs {
				names[sub] = r.Name
			}
		}
	}
	return names
}

// shown returns an element in words, or false for one that only passes on what its callee says.
func (g *gait) shown(key itemKey, e element, names map[*program.Term]string) (Element, bool) {
	n := g.called(key.node)
	t := n.term
	out := Element{Rule: names[t], Start: int(g.Offset(n.place)), Pivot: int(g.Offset(key.end)), End: int(g.Offset(key.end))}
	if e.callee != 0 {
		out.Pivot = int(g.Offset(g.called(e.callee).place))
	}
	switch {
	case t == g.Start:
		return out, false
	case t.Op == ir.Sequence || t.Op == ir.Chain:
		out.Slot = strings.TrimSpace(symbols(t.Subs[:key.slot]) + " • " + symbols(t.Subs[key.slot:]))
	case isAlternation(t):
		out.Slot = strings.TrimSpace(symbols(t.Subs[e.alternative].Parts()) + " •")
	case isRepetition(t) && e.callee != 0:
		out.Slot = symbols([]*program.Term{t, t.Subs[0]}) + " •"
	case t.Op == ir.Call && len(t.Rule.Body.Inner().Subs) == 0:
		out.Rule, out.Slot = t.Rule.Name, symbols(t.Rule.Body.Inner().Parts())+" •"
	default:
		return out, false
	}
	if out.Rule == "" {
		out.Rule = t.String()
	}
	return out, true
}

func symbols(terms []*program.Term) string {
	texts := make([]string, len(terms))
	for i, t := range terms {
		texts[i] = t.String()
	}
	return strings.Join(texts, " ")
}

// Elements yields the elements that some derivation uses, each after those that it rests on.
func (f *Forest) Elements() iter.Seq[Element] {
	return func(yield func(Element) bool) {
		g := f.gait
		names := ruleNames(g.Program)
		for _, key := range f.items {
			t := g.called(key.node).term
			for _, e := range g.elementsOf(key) {
				repeats := isAlternation(t) && t.Subs[e.alternative].Op == ir.Sequence
				if out, ok := g.shown(key, e, names); ok && !repeats && !yield(out) {
					return
				}
			}
		}
	}
}

// Ambiguities returns the places where derivations part, in the order of the text, outer ones first.
func (f *Forest) Ambiguities() (found []Ambiguity) {
	g := f.gait
	names := ruleNames(g.Program)
	for _, key := range f.items {
		var a Ambiguity
		for _, e := range g.elementsOf(key) {
			if out, ok := g.shown(key, e, names); ok {
				a = Ambiguity{g.called(key.node).term.Owner.Name, text.Range{Start: out.Start, End: out.End}, append(a.Alternatives, out)}
			}
		}
		if len(a.Alternatives) > 1 {
			slices.SortStableFunc(a.Alternatives, func(x, y Element) int { return x.Pivot - y.Pivot })
			found = append(found, a)
		}
	}
	slices.SortStableFunc(found, func(a, b Ambiguity) int { return cmp.Or(a.Range.Start-b.Range.Start, b.Range.End-a.Range.End) })
	return found
}
