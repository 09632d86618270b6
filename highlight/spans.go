package highlight

// This file turns captures into spans. Invariant: the capture of a byte does
// not depend on the range that was asked for.

import (
	"context"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/coppice-parser/coppice/highlight/internal/guess"
	"github.com/coppice-parser/coppice/highlight/internal/locals"
	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/internal/interrupt"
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
// last pattern; locals win over both, and injections over all. A language with
// no highlights.scm gets plain colours for keywords, strings, numbers and comments.
func (v *View) Spans(ctx context.Context, r text.Range) ([]Span, error) {
	return interrupt.Run(ctx, v.sizeOf(r), func() ([]Span, error) { return v.spans(newRequest(ctx), r) })
}

// plain is the capture that takes colour away.
const plain = "none"

func (v *View) spans(rq *request, r text.Range) ([]Span, error) {
	r = ranges.Clamp(r, v.doc.Text().Len())
	if ranges.IsEmpty(r) || rq.ctx.Err() != nil {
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
	finish := flatten
	if rq.layered {
		finish = layer
	}
	spans := finish(coats)
	if len(coats) <= maxPooled {
		*scratch = coats[:0]
		coatLists.Put(scratch)
	}
	return spans, nil
}

// bytesPerCoat is typical of commented code. Making room at once saves copying.
const bytesPerCoat = 8

// maxPooled keeps the coats of a huge file from living on in the pool.
const maxPooled = 1 << 15

var coatLists = sync.Pool{New: func() any { return new([]Span) }}

// A painter colours one tree. It lays coats: spans that may overlap, of which
// the last over a byte shows.
type painter struct {
	*colorQueries
	tree    locals.Tree
	layered bool // the coat of an outer node stays, even if it is wholly covered
}

func (v *View) painter(rq *request) *painter {
	return &painter{
		colorQueries: v.colorQueries, layered: rq.layered,
		tree: locals.Tree{Query: &v.locals, Root: v.doc.Root(), Context: rq.ctx, Counted: rq.counted},
	}
}

// paint adds the coats of highlights and locals in r.
func (p *painter) paint(coats []Span, r text.Range) ([]Span, error) {
	names, along := p.tree.Follow(r)
	defer names.Release()
	painted := 0         // of the uses
	var last syntax.Node // to be captured
	// A use's coat goes after those of its own node, and before those of the nodes that follow.
	paintUses := func(upTo int) {
		for ; painted < len(names.Uses) && names.Uses[painted].End <= upTo; painted++ {
			if color := p.colorOf(names.Uses[painted].Source); color != "" {
				coats = appendCoat(coats, ranges.Intersect(names.Uses[painted].Range, r), color, false)
			}
		}
	}
	if p.highlights == nil {
		names.SweepAlone()
		p.tree.Fail(guess.Each(p.tree.Context, p.tree.Root, r, func(whole text.Range, capture string) {
			coats = appendCoat(coats, ranges.Intersect(whole, r), capture, false)
		}))
	} else {
		for c, err := range p.highlights.Captures(p.tree.Context, p.tree.Root, r, p.tree.Counted, names.Answer(), along) {
			if err != nil {
				return nil, err
			}
			if !p.colors[c.Index] {
				continue
			}
			node := c.Node.Range()
			names.FinishNode()
			if painted < len(names.Uses) {
				paintUses(node.Start)
			}
			if painted < len(names.Uses) {
				if d := names.Uses[painted].Source; d != nil && d.Node == c.Node && r.Start <= d.Start && d.End <= r.End {
					d.Highlight, d.HighlightKnown = c.Name, true
				}
			}
			coats = appendCoat(coats, ranges.Intersect(ranges.Intersect(c.Range, node), r), c.Name, p.layered && c.Node != last)
			last = c.Node
		}
	}
	names.FinishNode()
	paintUses(math.MaxInt)
	return coats, p.tree.Err
}

// colorOf returns the capture that the uses of a definition take, or "".
func (p *painter) colorOf(d *locals.Definition) string {
	if d == nil {
		return ""
	}
	if !d.HighlightKnown && p.highlights != nil {
		d.HighlightKnown = true
		names := p.tree.Only(d)
		defer names.Release()
		for c, err := range p.highlights.Captures(p.tree.Context, p.tree.Root, d.Range, p.tree.Counted, names.Answer()) {
			p.tree.Fail(err)
			if c.Node == d.Node && p.colors[c.Index] {
				d.Highlight = c.Name
			}
		}
	}
	if d.Color != "" && (d.Highlight == "" || d.Highlight == "variable") {
		return d.Color
	}
	return d.Highlight
}

// isColor reports whether a capture is a colour, and not a helper or a note to another feature.
func isColor(capture string) bool {
	return !strings.HasPrefix(capture, "_") && capture != "spell" && capture != "nospell" && capture != "conceal"
}

// appendCoat keeps the list short where one node has several captures: it
// replaces a last coat that the new one covers exactly, unless that must stay.
func appendCoat(coats []Span, r text.Range, capture string, lastStays bool) []Span {
	if ranges.IsEmpty(r) {
		return coats
	}
	if n := len(coats); n > 0 && !lastStays && coats[n-1].Start == r.Start && coats[n-1].End == r.End {
		coats[n-1].Capture = capture
		return coats
	}
	return append(coats, Span{r.Start, r.End, capture})
}
