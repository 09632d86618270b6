package paint

// This file asks the tree.

import (
	"context"
	"slices"
	"sort"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/buffer"
	"github.com/coppice-parser/coppice/tui/internal/viewport"
)

// A Source is what one run of the parser gives to paint from.
type Source struct {
	View        *highlight.View
	Diagnostics []syntax.Diagnostic
	Dirtied     []text.Range // none after a fresh parse
}

// Paint answers for a window on the text as it is after the pending edits.
func (p Source) Paint(ctx context.Context, window []text.Range, pending []text.Edit) (out Paint, err error) {
	src := p.View.Document().Text()
	for _, r := range window {
		r = text.Range{Start: unshift(r.Start, pending), End: unshift(r.End, pending)}
		spans, err := p.View.Spans(ctx, r)
		if err != nil {
			return Paint{}, err
		}
		out.Spans = slices.Grow(out.Spans, len(spans))
		for _, span := range spans {
			out.Spans = append(out.Spans, Mark{text.Range{Start: max(span.Start, r.Start), End: min(span.End, r.End)}, span.Capture})
		}
		if src.LineCount() > 1 {
			if out.Folds, err = p.appendFolds(ctx, out.Folds, r); err != nil {
				return Paint{}, err
			}
		}
		out.Errors = p.appendErrors(out.Errors, r)
	}
	for _, r := range p.Dirtied {
		out.Dirtied = append(out.Dirtied, Mark{Range: r})
	}
	slices.SortFunc(out.Folds, func(a, b Mark) int { return a.Start - b.Start })
	for _, edit := range pending {
		out.Shift(edit)
	}
	return out, nil
}

func (p Source) appendFolds(ctx context.Context, marks Layer, r text.Range) (Layer, error) {
	src := p.View.Document().Text()
	// A fold that a row heads holds the end of the row's line, which may be out of view.
	end := src.Line(src.Position(r.End, text.Bytes).Line).End
	ranges := []text.Range{{Start: r.Start, End: end + 1}}
	if end-r.End > viewport.JoinGap {
		ranges = []text.Range{r, {Start: end - 1, End: end + 1}}
	}
	for _, r := range ranges {
		folds, err := FoldsIn(ctx, p.View, r)
		if err != nil {
			return nil, err
		}
		for _, hidden := range folds {
			marks = append(marks, Mark{Range: text.Range{Start: hidden.Start, End: hidden.Start}})
		}
	}
	return marks, nil
}

// FoldsIn returns what each fold that touches r would hide.
func FoldsIn(ctx context.Context, view *highlight.View, r text.Range) (hidden []text.Range, err error) {
	src := view.Document().Text()
	folds, err := view.Folds(ctx, text.Range{Start: max(0, r.Start), End: min(r.End, src.Len())})
	for _, fold := range folds {
		if lines, ok := buffer.Foldable(src, fold.FirstLine, fold.LastLine, fold.Range.End); ok {
			hidden = append(hidden, lines)
		}
	}
	return hidden, err
}

// appendErrors adds the errors that touch r, and are not in marks yet.
func (p Source) appendErrors(marks Layer, r text.Range) Layer {
	all := p.Diagnostics
	i := sort.Search(len(all), func(i int) bool { return all[i].Range.Start >= r.Start })
	if i > 0 && all[i-1].Range.End > r.Start {
		i--
	}
	for ; i < len(all) && all[i].Range.Start <= r.End; i++ {
		d := all[i]
		if len(marks) == 0 || marks[len(marks)-1].Start < d.Range.Start {
			// What is missing has no bytes, so the cell where it belongs is marked.
			marks = append(marks, Mark{text.Range{Start: d.Range.Start, End: max(d.Range.End, d.Range.Start+1)}, d.Message})
		}
	}
	return marks
}
