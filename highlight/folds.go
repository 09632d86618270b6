package highlight

// This file finds folds, from folds.scm or else from the regions of the grammar.

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/highlight/internal/regions"
	"github.com/coppice-parser/coppice/internal/interrupt"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/text"
)

// A Fold is a stretch of at least two lines that an editor can collapse.
type Fold struct {
	Range               text.Range // without white space at its end
	FirstLine, LastLine int        // from 0
}

// A KindedFold is a fold with what it holds, in the words of the Language Server Protocol.
type KindedFold struct {
	Fold
	Kind string // "comment", "imports", "region", or "" for any other
}

// Folds returns the folds that touch r, in order, outer ones first. No two have
// the same lines. Those of an injection are included if its language has folds.scm.
func (v *View) Folds(ctx context.Context, r text.Range) (folds []Fold, err error) {
	return interrupt.Run(ctx, v.sizeOf(r), func() (plain []Fold, err error) {
		kinded, err := v.folds(newRequest(ctx), r, false)
		for _, f := range kinded {
			plain = append(plain, f.Fold)
		}
		return plain, err
	})
}

// AllFolds is [View.Folds] with the kind of each fold, and with a fold for each run of comments or of imports.
func (v *View) AllFolds(ctx context.Context, r text.Range) ([]KindedFold, error) {
	return interrupt.Run(ctx, v.sizeOf(r), func() ([]KindedFold, error) { return v.folds(newRequest(ctx), r, true) })
}

func (v *View) folds(rq *request, r text.Range, withRuns bool) ([]KindedFold, error) {
	src := v.doc.Text()
	r = ranges.Clamp(r, src.Len())
	list, err := v.foldables(rq, r, withRuns)
	if err != nil {
		return nil, err
	}
	var folds []KindedFold
	for _, f := range list {
		if f.End < r.Start || f.Start > r.End || !hasLineEnd(src, f.Range) {
			continue
		}
		folds = append(folds, KindedFold{Fold{f.Range, src.Position(f.Start, text.Bytes).Line, src.Position(f.End, text.Bytes).Line}, f.kind})
	}
	slices.SortFunc(folds, func(a, b KindedFold) int {
		return cmp.Or(a.FirstLine-b.FirstLine, b.LastLine-a.LastLine, a.Range.Start-b.Range.Start, b.Range.End-a.Range.End,
			strings.Compare(b.Kind, a.Kind))
	})
	return slices.CompactFunc(folds, func(a, b KindedFold) bool { return a.FirstLine == b.FirstLine && a.LastLine == b.LastLine }), nil
}

// hasLineEnd reads a short range, which is quicker than finding its lines.
func hasLineEnd(src text.Rope, r text.Range) bool {
	if chunk, start := src.Chunk(r.Start); r.Start >= start && r.End <= start+len(chunk) {
		return strings.ContainsAny(chunk[r.Start-start:r.End-start], "\r\n")
	}
	return src.Position(r.Start, text.Bytes).Line < src.Position(r.End, text.Bytes).Line
}

// A foldable is a fold if it has several lines.
type foldable struct {
	text.Range
	kind string
}

const (
	commentFold = "comment"
	importsFold = "imports"
)

// foldKinds has the captures that give a fold a kind.
var foldKinds = map[string]string{"fold.comment": commentFold, "fold.imports": importsFold, "fold.region": "region"}

// foldables returns at least those that touch r, in any order, without white space at their ends.
func (v *View) foldables(rq *request, r text.Range, withRuns bool) (list []foldable, err error) {
	r = v.widen(r)
	if list, err = v.ownFoldables(rq, r, withRuns); err != nil {
		return nil, err
	}
	for i, f := range list {
		list[i].End = max(f.Start, ranges.EndOfText(v.doc.Text(), f.End, ranges.Blanks))
	}
	placed, err := v.injected(rq, r, hasQuery("folds"))
	if err != nil {
		return nil, err
	}
	defer rq.enter(v)()
	for in := range distinct(placed) {
		inner, err := in.View.foldables(rq, in.InwardRange(r), withRuns)
		if err != nil {
			return nil, err
		}
		for _, f := range inner {
			list = append(list, foldable{in.Outward(f.Range), f.kind})
		}
	}
	return list, nil
}

// ownFoldables returns those of the view's own language.
func (v *View) ownFoldables(rq *request, r text.Range, withRuns bool) (list []foldable, err error) {
	add := func(extents []text.Range, kind string) {
		for _, whole := range extents {
			list = append(list, foldable{whole, kind})
		}
	}
	if withRuns {
		comments, err := regions.Comments(rq.ctx, v.doc.Root(), r)
		if err != nil {
			return nil, err
		}
		add(comments, commentFold)
		add(regions.Imports(v.doc.Root(), r), importsFold)
	}
	q, err := v.lang.Query("folds")
	if err != nil {
		return nil, err
	}
	if q == nil {
		extents, err := v.regions.Touching(rq.ctx, v.doc.Root(), r)
		add(extents, "")
		return list, err
	}
	captured, err := v.capturedFolds(rq, q, r)
	return append(list, captured...), err
}

// capturedFolds joins the captures of one match, so that (import)+ @fold is one fold.
func (v *View) capturedFolds(rq *request, q *queries.Query, r text.Range) (list []foldable, err error) {
	isFold := func(capture string) bool { return capture == "fold" || strings.HasPrefix(capture, "fold.") }
	for m, err := range q.Matches(rq.ctx, v.doc.Root(), v.withNeighbors(r), rq.counted) {
		if err != nil {
			return nil, err
		}
		f := foldable{Range: joined(m, isFold)}
		if ranges.IsEmpty(f.Range) {
			continue
		}
		for _, c := range m.Captures {
			f.kind = cmp.Or(f.kind, foldKinds[c.Name])
		}
		if f.kind == "" && ranges.IsComment(m.Captures[0].Node) && ranges.IsComment(m.Captures[len(m.Captures)-1].Node) {
			f.kind = commentFold
		}
		if _, ok := m.Pattern.Property("fold.comments"); ok {
			f.End = v.endOfComments(f.Range)
		}
		list = append(list, f)
	}
	return list, nil
}

// endOfComments returns the end of the comments after a fold that start further right than it does.
func (v *View) endOfComments(fold text.Range) int {
	src := v.doc.Text()
	column := func(offset int) int { return src.Position(offset, text.Bytes).Column }
	for left := column(fold.Start); ; {
		next := ranges.AfterBlanks(src, fold.End)
		n := v.doc.Root().NodeAt(next)
		if !n.IsTrivia() || n.End() <= fold.End || column(next) <= left {
			return fold.End
		}
		fold.End = n.End()
	}
}
