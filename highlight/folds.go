package highlight

// This file finds folds, from folds.scm or else from the regions of the grammar.

import (
	"cmp"
	"context"
	"slices"
	"strings"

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
	r = clamp(r, src.Len())
	ranges, err := v.foldRanges(newRequest(ctx), r)
	if err != nil {
		return nil, err
	}
	var folds []Fold
	for _, whole := range ranges {
		whole.End = max(whole.Start, endOfText(src, whole.End, blanks))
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

const (
	spaces = " \t"
	blanks = " \t\r\n"
)

// endOfText goes back from an offset over the characters in skipped.
func endOfText(src text.Rope, offset int, skipped string) int {
	for offset > 0 {
		chunk, start := src.Chunk(offset - 1)
		if offset = start + len(strings.TrimRight(chunk[:offset-start], skipped)); offset > start {
			break
		}
	}
	return offset
}

// hasLineEnd reads a short range, which is quicker than finding its lines.
func hasLineEnd(src text.Rope, r text.Range) bool {
	if chunk, start := src.Chunk(r.Start); r.Start >= start && r.End <= start+len(chunk) {
		return strings.ContainsAny(chunk[r.Start-start:r.End-start], "\r\n")
	}
	return src.Position(r.Start, text.Bytes).Line < src.Position(r.End, text.Bytes).Line
}

// foldRanges returns at least the foldable ranges that touch r, in any order.
func (v *View) foldRanges(rq *request, r text.Range) (ranges []text.Range, err error) {
	q, err := v.lang.Query("folds")
	if err != nil {
		return nil, err
	}
	if r = widen(r, v); q == nil {
		ranges, err = v.regionRanges(rq, r)
	} else {
		ranges, err = v.capturedFolds(rq, q, r)
	}
	if err != nil {
		return nil, err
	}
	return v.appendInjectedFolds(rq, ranges, r)
}

// capturedFolds joins the captures of one match, so that (import)+ @fold is one fold.
func (v *View) capturedFolds(rq *request, q *queries.Query, r text.Range) (ranges []text.Range, err error) {
	// A range in the gap between two such captures must find them too.
	r.Start = max(0, endOfText(v.doc.Text(), r.Start, blanks)-1)
	for m, err := range q.Matches(rq.ctx, v.doc.Root(), r, rq.counted) {
		if err != nil {
			return nil, err
		}
		var whole text.Range
		for _, c := range m.Captures {
			if c.Name != "fold" && !strings.HasPrefix(c.Name, "fold.") {
				continue
			}
			if isEmpty(whole) {
				whole = extent(c)
			}
			whole.End = max(whole.End, extent(c).End)
		}
		if !isEmpty(whole) {
			ranges = append(ranges, whole)
		}
	}
	return ranges, nil
}

func (v *View) appendInjectedFolds(rq *request, ranges []text.Range, r text.Range) ([]text.Range, error) {
	placed, err := v.injected(rq, r, func(lang *languages.Language) bool {
		folds, err := lang.Query("folds")
		return folds != nil && err == nil
	})
	if err != nil {
		return nil, err
	}
	defer rq.enter(v)()
	for _, in := range placed {
		inner, err := in.view.foldRanges(rq, in.inwardRange(intersect(r, in.window)))
		if err != nil {
			return nil, err
		}
		for _, whole := range inner {
			whole.End = max(whole.Start, endOfText(in.view.doc.Text(), whole.End, blanks))
			ranges = append(ranges, in.outward(whole))
		}
	}
	return ranges, nil
}
