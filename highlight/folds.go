package highlight

// This file finds folds, from folds.scm or else from the regions of the grammar.

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/text"
)

// A Fold is a stretch of at least two lines that an editor can collapse.
type Fold struct {
	Range               text.Range // without white space at its end
	FirstLine, LastLine int        // from 0
}

// Folds returns the folds that touch r, in order, outer ones first. No two have
// the same lines. Those of an injection are included if its language has folds.scm.
func (v *View) Folds(ctx context.Context, r text.Range) ([]Fold, error) {
	src := v.doc.Text()
	r = ranges.Clamp(r, src.Len())
	list, err := v.foldRanges(newRequest(ctx), r)
	if err != nil {
		return nil, err
	}
	var folds []Fold
	for _, whole := range list {
		whole.End = max(whole.Start, ranges.EndOfText(src, whole.End, ranges.Blanks))
		if whole.End < r.Start || whole.Start > r.End || !hasLineEnd(src, whole) {
			continue
		}
		folds = append(folds, Fold{whole, src.Position(whole.Start, text.Bytes).Line, src.Position(whole.End, text.Bytes).Line})
	}
	slices.SortFunc(folds, func(a, b Fold) int {
		return cmp.Or(a.FirstLine-b.FirstLine, b.LastLine-a.LastLine, a.Range.Start-b.Range.Start, b.Range.End-a.Range.End)
	})
	return slices.CompactFunc(folds, func(a, b Fold) bool { return a.FirstLine == b.FirstLine && a.LastLine == b.LastLine }), nil
}

// hasLineEnd reads a short range, which is quicker than finding its lines.
func hasLineEnd(src text.Rope, r text.Range) bool {
	if chunk, start := src.Chunk(r.Start); r.Start >= start && r.End <= start+len(chunk) {
		return strings.ContainsAny(chunk[r.Start-start:r.End-start], "\r\n")
	}
	return src.Position(r.Start, text.Bytes).Line < src.Position(r.End, text.Bytes).Line
}

// foldRanges returns at least the foldable ranges that touch r, in any order.
func (v *View) foldRanges(rq *request, r text.Range) (list []text.Range, err error) {
	q, err := v.lang.Query("folds")
	if err != nil {
		return nil, err
	}
	r = widen(r, v)
	if q == nil {
		list, err = v.regions.Touching(rq.ctx, v.doc.Root(), r)
	} else {
		list, err = v.capturedFolds(rq, q, r)
	}
	if err != nil {
		return nil, err
	}
	return v.appendInjectedFolds(rq, list, r)
}

// capturedFolds joins the captures of one match, so that (import)+ @fold is one fold.
func (v *View) capturedFolds(rq *request, q *queries.Query, r text.Range) (list []text.Range, err error) {
	// A range in the gap between two such captures must find them too.
	r.Start = max(0, v.endOfCode(r.Start)-1)
	for m, err := range q.Matches(rq.ctx, v.doc.Root(), r, rq.counted) {
		if err != nil {
			return nil, err
		}
		var whole text.Range
		for _, c := range m.Captures {
			if c.Name != "fold" && !strings.HasPrefix(c.Name, "fold.") {
				continue
			}
			if ranges.IsEmpty(whole) {
				whole = ranges.Extent(c)
			}
			whole.End = max(whole.End, ranges.Extent(c).End)
		}
		if ranges.IsEmpty(whole) {
			continue
		}
		if _, ok := m.Pattern.Property("fold.comments"); ok {
			whole.End = v.endOfComments(whole)
		}
		list = append(list, whole)
	}
	return list, nil
}

// endOfCode goes back from an offset over white space and comments.
func (v *View) endOfCode(offset int) int {
	for {
		offset = ranges.EndOfText(v.doc.Text(), offset, ranges.Blanks)
		n := v.doc.Root().NodeAt(max(0, offset-1))
		if offset == 0 || !n.IsTrivia() {
			return offset
		}
		offset = n.Start()
	}
}

// endOfComments returns the end of the comments after a fold that start further right than it does.
func (v *View) endOfComments(fold text.Range) int {
	src := v.doc.Text()
	column := func(offset int) int { return src.Position(offset, text.Bytes).Column }
	for left := column(fold.Start); ; {
		next := afterBlanks(src, fold.End)
		n := v.doc.Root().NodeAt(next)
		if !n.IsTrivia() || n.End() <= fold.End || column(next) <= left {
			return fold.End
		}
		fold.End = n.End()
	}
}

// afterBlanks goes on from an offset over white space, line breaks too.
func afterBlanks(src text.Rope, offset int) int {
	for chunk := range src.Chunks(offset, src.Len()) {
		rest := strings.TrimLeft(chunk, ranges.Blanks)
		offset += len(chunk) - len(rest)
		if rest != "" {
			break
		}
	}
	return offset
}

func (v *View) appendInjectedFolds(rq *request, list []text.Range, r text.Range) ([]text.Range, error) {
	placed, err := v.injected(rq, r, func(lang *languages.Language) bool {
		folds, err := lang.Query("folds")
		return folds != nil && err == nil
	})
	if err != nil {
		return nil, err
	}
	defer rq.enter(v)()
	for _, in := range placed {
		inner, err := in.View.foldRanges(rq, in.InwardRange(ranges.Intersect(r, in.content)))
		if err != nil {
			return nil, err
		}
		for _, whole := range inner {
			whole.End = max(whole.Start, ranges.EndOfText(in.View.doc.Text(), whole.End, ranges.Blanks))
			list = append(list, in.Outward(whole))
		}
	}
	return list, nil
}
