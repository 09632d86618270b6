package general

// This file draws a forest for Graphviz.

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/program"
)

// maxPassedOn is the most drawn items that one which is not drawn may stand for.
const maxPassedOn = 16

type drawing struct {
	*gait
	out       *bufio.Writer
	escape    *strings.Replacer
	bodies    map[*program.Term]string // the names of their rules
	tokens    map[int32]bool           // the nodes of those that are drawn
	standsFor map[itemKey][]string     // an item's own id, or if it is not drawn, those of the drawn ones below it
}

// WriteDot draws the forest, with all that derivations share drawn once. Where they part, a point stands for each way.
func (f *Forest) WriteDot(w io.Writer) error {
	d := drawing{
		gait: f.gait, out: bufio.NewWriter(w), escape: strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;"),
		bodies: map[*program.Term]string{}, tokens: map[int32]bool{}, standsFor: map[itemKey][]string{},
	}
	for _, r := range d.Rules {
		d.bodies[r.Body] = r.Name
	}
	d.line("digraph forest {\n  ordering=out;")
	for _, key := range f.items {
		d.drawItem(key)
	}
	d.line("}")
	return d.out.Flush()
}

func (d *drawing) line(format string, args ...any) {
	_, _ = fmt.Fprintf(d.out, format+"\n", args...) // Flush reports the first error
}

func (d *drawing) idOf(key itemKey) string { return fmt.Sprint("i", d.itemID(key)) }

// drawItem draws an item with its edges, unless it is no rule and has one way only.
func (d *drawing) drawItem(key itemKey) {
	n, elements, id := d.called(key.node), d.elementsOf(key), d.idOf(key)
	label, shape := n.term.Owner.Name, "box"
	if name, ok := d.bodies[n.term]; ok {
		label, shape = name, "ellipse"
	} else if len(elements) == 1 && !n.term.DerivesItself {
		d.standsFor[key] = d.targets(key, elements[0])
		if len(d.standsFor[key]) <= maxPassedOn {
			return
		}
	}
	d.standsFor[key] = []string{id}
	d.line(`  %s [shape=%s, label="%s %d–%d"];`, id, shape, d.escape.Replace(label), d.Offset(n.place), d.Offset(key.end))
	for i, e := range elements {
		from := id
		if len(elements) > 1 {
			from = fmt.Sprint(id, "_", i)
			d.line("  %s [shape=point];\n  %s -> %s [style=dashed];", from, id, from)
		}
		for _, to := range d.targets(key, e) {
			d.line("  %s -> %s;", from, to)
		}
	}
}

// targets returns the ids that the edges of an element lead to. It draws a token when it first meets it.
func (d *drawing) targets(key itemKey, e element) (ids []string) {
	for _, part := range d.parts(key, e) {
		if known, ok := d.standsFor[part]; ok {
			ids = append(ids, known...)
		} else {
			ids = append(ids, d.idOf(part)) // it is on a cycle
		}
	}
	if t := d.called(e.callee).term; t == nil || t.Op != ir.Terminal {
		return ids
	}
	if !d.tokens[e.callee] {
		d.tokens[e.callee] = true
		r := d.records.at(d.nodeAt(e.callee).to - 1)
		d.line(`  t%d [shape=plaintext, label="%s"];`, e.callee, d.escape.Replace(ir.QuoteText(d.Slice(r.Start, r.End))))
	}
	return append(ids, fmt.Sprint("t", e.callee))
}
