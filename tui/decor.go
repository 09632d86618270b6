package tui

// This file asks the tree what to paint on the text in view.

import (
	"context"
	"slices"
	"sort"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/buffer"
)

// joinGap is the most unseen bytes between two rows that one search of the tree covers.
const joinGap = 256

// A mark is a labelled range: a span with its capture, or an error with its message.
type mark struct {
	text.Range
	label string
}

// A layer is marks in the order of their starts.
type layer []mark

func (l layer) shift(edit text.Edit) {
	for i := range l {
		l[i].Start, l[i].End = shiftStart(l[i].Start, edit), buffer.Shift(l[i].End, edit)
		l[i].End = max(l[i].Start, l[i].End)
	}
}

// shiftStart is [buffer.Shift], but stays with the byte at offset when text is inserted before it.
func shiftStart(offset int, edit text.Edit) int {
	if offset == edit.End {
		return edit.Start + len(edit.Text)
	}
	return buffer.Shift(offset, edit)
}

// unshift returns where an offset was before edits.
func unshift(offset int, edits []text.Edit) int {
	for _, edit := range slices.Backward(edits) {
		if end := edit.Start + len(edit.Text); offset >= end {
			offset += edit.End - end
		} else {
			offset = min(offset, edit.Start)
		}
	}
	return offset
}

// within returns the marks that start on a line, its end included.
func (l layer) within(line text.Range) layer {
	l = l[sort.Search(len(l), func(i int) bool { return l[i].Start >= line.Start }):]
	return l[:sort.Search(len(l), func(i int) bool { return l[i].Start > line.End })]
}

// at drops the marks that end before offset, and returns the one there. Offsets must not decrease.
func (l *layer) at(offset int) (label string, ok bool) {
	for len(*l) > 0 && (*l)[0].End <= offset {
		*l = (*l)[1:]
	}
	if len(*l) == 0 || (*l)[0].Start > offset {
		return "", false
	}
	return (*l)[0].label, true
}

// paint is what the tree says about the text in view.
type paint struct {
	spans, errors, dirtied layer
	folds                  layer // empty marks, at the ends of their header lines
}

func (p *paint) shift(edit text.Edit) {
	for _, l := range []layer{p.spans, p.errors, p.dirtied, p.folds} {
		l.shift(edit)
	}
}

// decor holds the latest answers, in the offsets of the present text, and what was last asked.
type decor struct {
	paint
	painting task
	painted  *highlight.View
	window   []text.Range

	brackets layer
	matching task
	matched  *highlight.View
	cursor   int
}

func (d *decor) shift(edit text.Edit) {
	d.painting.stop()
	d.matching.stop()
	d.paint.shift(edit)
	d.painted, d.matched, d.brackets = nil, nil, nil
}

// decorate asks whatever the frame needs and has not got, and gives the answers a moment.
func (e *editor) decorate() {
	d, p := &e.decor, &e.parser
	if p.language == nil || p.failure != nil {
		d.painting.stop()
		d.paint, d.painted = paint{}, nil
	} else if window := e.view.window(); p.last.view != nil && (d.painted != p.last.view || !slices.Equal(window, d.window)) {
		d.painted, d.window = p.last.view, window
		last, pending := p.last, slices.Clone(p.pending)
		start(&e.tasks, &d.painting, func(ctx context.Context) (paint, error) {
			return last.paint(ctx, window, pending)
		}, func(answer paint, err error) {
			if d.paint = answer; err != nil {
				e.complain("Cannot highlight: %v", err)
			}
		})
	}
	e.matchBrackets(e.buffer.Cursor())
	e.inspect()
	for _, t := range []*task{&d.painting, &d.matching, &e.panel.task, &e.panel.deriving} {
		e.tasks.await(t, 1)
	}
}

func (e *editor) matchBrackets(cursor int) {
	d, view := &e.decor, e.parser.last.view
	if !e.parser.current() || d.matched == view && d.cursor == cursor {
		return
	}
	d.matched, d.cursor, d.brackets = view, cursor, nil
	start(&e.tasks, &d.matching, func(context.Context) (layer, error) {
		here, other, ok := view.MatchBracket(cursor)
		if !ok {
			return nil, nil
		}
		if other.Start < here.Start {
			here, other = other, here
		}
		return layer{{Range: here}, {Range: other}}, nil
	}, func(pair layer, _ error) { d.brackets = pair })
}

// paint answers for a window on the text as it is after the pending edits.
func (p parse) paint(ctx context.Context, window []text.Range, pending []text.Edit) (out paint, err error) {
	src := p.view.Document().Text()
	for _, r := range window {
		r = text.Range{Start: unshift(r.Start, pending), End: unshift(r.End, pending)}
		spans, err := p.view.Spans(ctx, r)
		if err != nil {
			return paint{}, err
		}
		out.spans = slices.Grow(out.spans, len(spans))
		for _, span := range spans {
			out.spans = append(out.spans, mark{text.Range{Start: max(span.Start, r.Start), End: min(span.End, r.End)}, span.Capture})
		}
		if src.LineCount() > 1 {
			if out.folds, err = p.appendFolds(ctx, out.folds, r); err != nil {
				return paint{}, err
			}
		}
		out.errors = p.appendErrors(out.errors, r)
	}
	for _, r := range p.dirtied {
		out.dirtied = append(out.dirtied, mark{Range: r})
	}
	slices.SortFunc(out.folds, func(a, b mark) int { return a.Start - b.Start })
	for _, edit := range pending {
		out.shift(edit)
	}
	return out, nil
}

func (p parse) appendFolds(ctx context.Context, marks layer, r text.Range) (layer, error) {
	src := p.view.Document().Text()
	// A fold that a row heads holds the end of the row's line, which may be out of view.
	end := src.Line(src.Position(r.End, text.Bytes).Line).End
	ranges := []text.Range{{Start: r.Start, End: end + 1}}
	if end-r.End > joinGap {
		ranges = []text.Range{r, {Start: end - 1, End: end + 1}}
	}
	for _, r := range ranges {
		folds, err := foldsIn(ctx, p.view, r)
		if err != nil {
			return nil, err
		}
		for _, hidden := range folds {
			marks = append(marks, mark{Range: text.Range{Start: hidden.Start, End: hidden.Start}})
		}
	}
	return marks, nil
}

// foldsIn returns what each fold that touches r would hide.
func foldsIn(ctx context.Context, view *highlight.View, r text.Range) (hidden []text.Range, err error) {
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
func (p parse) appendErrors(marks layer, r text.Range) layer {
	all := p.diagnostics
	i := sort.Search(len(all), func(i int) bool { return all[i].Range.Start >= r.Start })
	if i > 0 && all[i-1].Range.End > r.Start {
		i--
	}
	for ; i < len(all) && all[i].Range.Start <= r.End; i++ {
		d := all[i]
		if len(marks) == 0 || marks[len(marks)-1].Start < d.Range.Start {
			// What is missing has no bytes, so the cell where it belongs is marked.
			marks = append(marks, mark{text.Range{Start: d.Range.Start, End: max(d.Range.End, d.Range.Start+1)}, d.Message})
		}
	}
	return marks
}
