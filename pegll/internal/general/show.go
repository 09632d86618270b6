package general

// This file shows a forest in the grammar's words: as BSR elements, as ambiguities, and as a drawing.

import (
	"bufio"
	"fmt"
	"io"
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
		if body.Op == ir.Choice || body.Op == ir.Union {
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
	case t.Op == ir.Choice || t.Op == ir.Union:
		out.Slot = strings.TrimSpace(symbols(t.Subs[e.alternative].Parts()) + " •")
	case (t.Op == ir.Star || t.Op == ir.Lazy) && e.callee != 0:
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
				repeats := (t.Op == ir.Choice || t.Op == ir.Union) && t.Subs[e.alternative].Op == ir.Sequence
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
	slices.SortStableFunc(found, func(a, b Ambiguity) int {
		if a.Range.Start != b.Range.Start {
			return a.Range.Start - b.Range.Start
		}
		return b.Range.End - a.Range.End
	})
	return found
}

// maxPassedOn is the most drawn items that one which is not drawn may stand for.
const maxPassedOn = 16

// WriteDot draws the forest for Graphviz, with all that derivations share drawn
// once. Where they part, a point stands for each way.
func (f *Forest) WriteDot(w io.Writer) error {
	g, out := f.gait, bufio.NewWriter(w)
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")
	line := func(format string, args ...any) { _, _ = fmt.Fprintf(out, format+"\n", args...) } // Flush reports the first error
	drawn, bodies := map[int32]bool{}, map[*program.Term]string{}
	for _, r := range g.Rules {
		bodies[r.Body] = r.Name
	}
	// An item that is not drawn stands for the drawn ones below it.
	standsFor := map[itemKey][]string{}
	targets := func(key itemKey, e element) (ids []string) {
		for _, part := range g.parts(key, e) {
			if known, ok := standsFor[part]; ok {
				ids = append(ids, known...)
			} else {
				ids = append(ids, fmt.Sprint("i", g.itemID(part))) // it is on a cycle
			}
		}
		if n := g.called(e.callee); n.term != nil && n.term.Op == ir.Terminal {
			if r := g.records.at(g.nodeAt(e.callee).to - 1); !drawn[e.callee] {
				drawn[e.callee] = true
				line(`  t%d [shape=plaintext, label="%s"];`, e.callee, escape.Replace(ir.QuoteText(g.Slice(r.Start, r.End))))
			}
			ids = append(ids, fmt.Sprint("t", e.callee))
		}
		return ids
	}
	line("digraph forest {\n  ordering=out;")
	for _, key := range f.items {
		n, elements, id := g.called(key.node), g.elementsOf(key), fmt.Sprint("i", g.itemID(key))
		label, shape := n.term.Owner.Name, "box"
		if name, ok := bodies[n.term]; ok {
			label, shape = name, "ellipse"
		} else if len(elements) == 1 && !n.term.DerivesItself {
			standsFor[key] = targets(key, elements[0])
			if len(standsFor[key]) <= maxPassedOn {
				continue
			}
		}
		standsFor[key] = []string{id}
		line(`  %s [shape=%s, label="%s %d–%d"];`, id, shape, escape.Replace(label), g.Offset(n.place), g.Offset(key.end))
		for i, e := range elements {
			from := id
			if len(elements) > 1 {
				from = fmt.Sprint(id, "_", i)
				line("  %s [shape=point];\n  %s -> %s [style=dashed];", from, id, from)
			}
			for _, to := range targets(key, e) {
				line("  %s -> %s;", from, to)
			}
		}
	}
	line("}")
	return out.Flush()
}
