package highlight

// This file gives callers the trees of embedded languages.

import (
	"context"
	"iter"
	"slices"

	"github.com/coppice-parser/coppice/highlight/internal/injection"
	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/internal/interrupt"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

// An Injection is a text in another language inside a document, such as a fenced
// block in Markdown. It is a document of its own, made of some pieces of that one
// put end to end, so the offsets of its tree need [Injection.ToHost]. At any
// depth, the host is the document whose view gave the injection.
type Injection struct {
	Language *languages.Language
	View     *View // its tree is View.Document().Tree()
	Depth    int   // how many other injections it lies in

	pieces injection.Pieces
}

// Ranges returns the pieces of the host that make up the injection, in order.
func (in Injection) Ranges() []text.Range { return slices.Clone(in.pieces.Ranges()) }

// ToHost returns the host's range from the first byte of a range of the injection to its last.
func (in Injection) ToHost(r text.Range) text.Range {
	if in.View == nil {
		return text.Range{}
	}
	return in.pieces.Outward(ranges.Clamp(r, in.View.doc.Text().Len()))
}

// FromHost returns the injection's offset for one of the host. An offset between two pieces goes to the start of the second.
func (in Injection) FromHost(offset int) int { return in.pieces.Inward(offset) }

// Injections returns the injections that share a byte with r, in the order of the
// text, each followed by those inside it. One whose language is unknown is left out.
func (v *View) Injections(ctx context.Context, r text.Range) ([]Injection, error) {
	return interrupt.Run(ctx, v.sizeOf(r), func() ([]Injection, error) {
		return v.appendInjections(newRequest(ctx), nil, ranges.Clamp(r, v.doc.Text().Len()), nil)
	})
}

// appendInjections takes r in the offsets of v. Unless v is the host, own has its pieces of that.
func (v *View) appendInjections(rq *request, list []Injection, r text.Range, own *injection.Pieces) ([]Injection, error) {
	if ranges.IsEmpty(r) {
		return list, rq.ctx.Err()
	}
	placed, err := v.injected(rq, r, anyLanguage)
	if err != nil {
		return nil, err
	}
	depth := len(rq.hosts)
	defer rq.enter(v)()
	for in := range distinct(placed) {
		inside := in.InwardRange(r)
		if ranges.IsEmpty(inside) {
			continue
		}
		pieces := in.Pieces
		if own != nil {
			pieces = pieces.Through(own)
		}
		list = append(list, Injection{in.View.lang, in.View, depth, pieces})
		list, err = in.View.appendInjections(rq, list, inside, &pieces)
		if err != nil {
			return nil, err
		}
	}
	return list, nil
}

// distinct yields an injection once, however many content nodes it has.
func distinct(placed []placement) iter.Seq[*injection.Injection[View]] {
	return func(yield func(*injection.Injection[View]) bool) {
		seen := map[*injection.Injection[View]]bool{}
		for _, p := range placed {
			if !seen[p.Injection] && !yield(p.Injection) {
				return
			}
			seen[p.Injection] = true
		}
	}
}
