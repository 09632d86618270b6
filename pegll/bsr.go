package pegll

// This file shows a forest in the grammar's words: as BSR elements, as ambiguities, and as a drawing.

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/text"
)

// An Element is one of a binary subtree representation (BSR). It says that
// the symbols before the dot of Slot match from Start to End, and the last of
// them from Pivot. Trivia belongs to the token after it.
type Element struct {
	Rule              string // a rule, or an expression inside one
	Slot              string // such as `a "+" • b`
	Start, Pivot, End int
}

func (e Element) String() string {
	return fmt.Sprintf("(%s ::= %s, %d, %d, %d)", e.Rule, e.Slot, e.Start, e.Pivot, e.End)
}

// An Ambiguity is a stretch of text that a rule derives in several ways.
type Ambiguity struct {
	Rule         string
	Range        text.Range
	Alternatives []Element
}

// ruleNames returns the name of the rule for each term that is its body, or an alternative of that.
func (p *Program) ruleNames() map[*term]string {
	names := map[*term]string{}
	for _, r := range p.rules {
		body := r.body.inner()
		if body.op == longest {
			body = body.subs[0]
		}
		if names[body] = r.Name; body.op == ir.Choice || body.op == ir.Union {
			for _, sub := range body.subs {
				names[sub] = r.Name
			}
		}
	}
	return names
}

// shown returns an element in words, or false for one that only passes on what its callee says.
func (g *general) shown(key itemKey, e element, names map[*term]string) (Element, bool) {
	n := g.called(key.node)
	t := n.term
	out := Element{Rule: names[t], Start: int(g.offset(n.place)), Pivot: int(g.offset(key.end)), End: int(g.offset(key.end))}
	if e.callee != 0 {
		out.Pivot = int(g.offset(g.called(e.callee).place))
	}
	switch {
	case t == g.Program.start:
		return out, false
	case t.op == ir.Sequence || t.op == ir.Chain:
		out.Slot = strings.TrimSpace(symbols(t.subs[:key.slot]) + " • " + symbols(t.subs[key.slot:]))
	case t.op == ir.Choice || t.op == ir.Union:
		out.Slot = strings.TrimSpace(symbols(t.subs[e.alternative].parts()) + " •")
	case (t.op == ir.Star || t.op == ir.Lazy) && e.callee != 0:
		out.Slot = symbols([]*term{t, t.subs[0]}) + " •"
	case t.op == ir.Call && len(t.rule.body.inner().subs) == 0:
		out.Rule, out.Slot = t.rule.Name, symbols(t.rule.body.inner().parts())+" •"
	default:
		return out, false
	}
	if out.Rule == "" {
		out.Rule = t.String()
	}
	return out, true
}

func symbols(terms []*term) string {
	texts := make([]string, len(terms))
	for i, t := range terms {
		texts[i] = t.String()
	}
	return strings.Join(texts, " ")
}

// Elements yields the elements that some derivation uses, each after those that it rests on.
func (f *Forest) Elements() iter.Seq[Element] {
	return func(yield func(Element) bool) {
		g := f.general
		names := g.ruleNames()
		for _, key := range f.items {
			t := g.called(key.node).term
			for _, e := range g.elementsOf(key) {
				repeats := (t.op == ir.Choice || t.op == ir.Union) && t.subs[e.alternative].op == ir.Sequence
				if out, ok := g.shown(key, e, names); ok && !repeats && !yield(out) {
					return
				}
			}
		}
	}
}

// Ambiguities returns the places where derivations part, in the order of the text, outer ones first.
func (f *Forest) Ambiguities() (found []Ambiguity) {
	g := f.general
	names := g.ruleNames()
	for _, key := range f.items {
		var a Ambiguity
		for _, e := range g.elementsOf(key) {
			if out, ok := g.shown(key, e, names); ok {
				a = Ambiguity{g.called(key.node).term.owner.Name, text.Range{Start: out.Start, End: out.End}, append(a.Alternatives, out)}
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

// WriteDot draws the forest for Graphviz, with all that derivations share drawn
// once. Where they part, a point stands for each way.
func (f *Forest) WriteDot(w io.Writer) error {
	g, out := f.general, bufio.NewWriter(w)
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")
	line := func(format string, args ...any) { _, _ = fmt.Fprintf(out, format+"\n", args...) } // Flush reports the first error
	drawn, bodies := map[int32]bool{}, map[*term]string{}
	for _, r := range g.rules {
		bodies[r.body] = r.Name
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
		if n := g.called(e.callee); n.term != nil && n.term.op == ir.Terminal {
			if r := g.records.at(g.state(e.callee).to - 1); !drawn[e.callee] {
				drawn[e.callee] = true
				line(`  t%d [shape=plaintext, label="%s"];`, e.callee, escape.Replace(g.quote(r.start, r.end)))
			}
			ids = append(ids, fmt.Sprint("t", e.callee))
		}
		return ids
	}
	line("digraph forest {\n  ordering=out;")
	for _, key := range f.items {
		n, elements, id := g.called(key.node), g.elementsOf(key), fmt.Sprint("i", g.itemID(key))
		label, shape := n.term.owner.Name, "box"
		if name, ok := bodies[n.term]; ok {
			label, shape = name, "ellipse"
		} else if len(elements) == 1 && !n.term.cyclic {
			if standsFor[key] = targets(key, elements[0]); len(standsFor[key]) <= maxWords*maxWords {
				continue
			}
		}
		standsFor[key] = []string{id}
		line(`  %s [shape=%s, label="%s %d–%d"];`, id, shape, escape.Replace(label), g.offset(n.place), g.offset(key.end))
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
