package highlight

// This file turns captures into spans. Invariant: the capture of a byte does
// not depend on the range that was asked for.

import (
	"context"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A Span is a stretch of text with the name of the capture that colours it.
type Span struct {
	Start, End int
	Capture    string
}

// Spans returns the spans in r, cut at its edges, in order and without overlap.
// Text with no capture has no span. The inner node wins, and on one node the
// last pattern; locals win over both, and injections over all.
func (v *View) Spans(ctx context.Context, r text.Range) ([]Span, error) {
	return v.spans(newRequest(ctx), r)
}

// plain is the capture that takes colour away.
const plain = "none"

func (v *View) spans(rq *request, r text.Range) ([]Span, error) {
	if r = clamp(r, v.doc.Text().Len()); isEmpty(r) || rq.ctx.Err() != nil {
		return nil, rq.ctx.Err()
	}
	scratch := coatLists.Get().(*[]Span)
	coats, err := v.painter(rq).paint(slices.Grow(*scratch, min((r.End-r.Start)/bytesPerCoat, maxPooled)), r)
	if err == nil && v.injectionQuery != nil {
		coats, err = v.paintInjections(rq, r, coats)
	}
	if err != nil {
		return nil, err
	}
	spans := flatten(coats)
	if len(coats) <= maxPooled {
		*scratch = coats[:0]
		coatLists.Put(scratch)
	}
	return spans, nil
}

// bytesPerCoat is typical of commented code. Making room at once saves copying.
const bytesPerCoat = 8

var coatLists = sync.Pool{New: func() any { return new([]Span) }}

// A painter colours one tree. It lays coats: spans that may overlap, of which
// the last over a byte shows.
type painter struct {
	*colorQueries
	rq   *request
	root syntax.Node
	err  error // the first from a search inside another
}

func (v *View) painter(rq *request) *painter {
	return &painter{colorQueries: v.colorQueries, rq: rq, root: v.doc.Root()}
}

// paint adds the coats of highlights and locals in r.
func (p *painter) paint(coats []Span, r text.Range) ([]Span, error) {
	names, along := p.follow(r)
	defer names.release()
	painted := 0 // of the uses
	// A use's coat goes after those of its own node, and before those of the nodes that follow.
	paintUses := func(upTo int) {
		for ; painted < len(names.uses) && names.uses[painted].End <= upTo; painted++ {
			if color := p.colorOf(names.uses[painted].source); color != "" {
				coats = appendCoat(coats, intersect(names.uses[painted].Range, r), color)
			}
		}
	}
	if p.highlights == nil && p.defines {
		names.run(r)
	} else if p.highlights != nil {
		for c, err := range p.highlights.Captures(p.rq.ctx, p.root, r, p.rq.counted, names.answer(), along) {
			if err != nil {
				return nil, err
			}
			if !p.colors[c.Index] {
				continue
			}
			node := c.Node.Range()
			if names.judge(); painted < len(names.uses) {
				paintUses(node.Start)
			}
			if painted < len(names.uses) {
				if d := names.uses[painted].source; d != nil && d.node == c.Node && d.inside(r) {
					d.highlight, d.looked = c.Name, true
				}
			}
			coats = appendCoat(coats, intersect(intersect(c.Range, node), r), c.Name)
		}
	}
	names.judge()
	paintUses(math.MaxInt)
	return coats, p.err
}

// colorOf returns the capture that the uses of a definition take, or "".
func (p *painter) colorOf(d *definition) string {
	if d == nil {
		return ""
	}
	if !d.looked && p.highlights != nil {
		d.looked = true
		names := &resolver{sweep: p.newSweep(d.Range)}
		defer names.release()
		names.uses = append(names.uses, use{Range: d.Range})
		for c, err := range p.highlights.Captures(p.rq.ctx, p.root, d.Range, p.rq.counted, names.answer()) {
			if p.fail(err); c.Node == d.node && p.colors[c.Index] {
				d.highlight = c.Name
			}
		}
	}
	if d.color != "" && (d.highlight == "" || d.highlight == "variable") {
		return d.color
	}
	return d.highlight
}

func (p *painter) fail(err error) {
	if p.err == nil {
		p.err = err
	}
}

// isColor reports whether a capture is a colour, and not a helper or a note to another feature.
func isColor(capture string) bool {
	return !strings.HasPrefix(capture, "_") && capture != "spell" && capture != "nospell" && capture != "conceal"
}

// appendCoat keeps the list short where one node has several captures.
func appendCoat(coats []Span, r text.Range, capture string) []Span {
	if isEmpty(r) {
		return coats
	}
	if n := len(coats); n > 0 && coats[n-1].Start == r.Start && coats[n-1].End == r.End {
		coats[n-1].Capture = capture
		return coats
	}
	return append(coats, Span{r.Start, r.End, capture})
}
