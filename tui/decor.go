package tui

// This file keeps what is painted on the text in view up to date.

import (
	"context"
	"slices"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/paint"
	"github.com/coppice-parser/coppice/tui/internal/task"
)

// decor holds the latest answers, in the offsets of the present text, and what was last asked.
type decor struct {
	paint.Paint
	painting task.Task
	painted  *highlight.View
	window   []text.Range

	brackets paint.Layer
	matching task.Task
	matched  *highlight.View
	cursor   int
}

func (d *decor) shift(edit text.Edit) {
	d.painting.Stop()
	d.matching.Stop()
	d.Shift(edit)
	d.painted, d.matched, d.brackets = nil, nil, nil
}

// decorate asks whatever the frame needs and has not got, and gives the answers a moment.
func (e *editor) decorate() {
	d, p := &e.decor, &e.parser
	if p.language == nil || p.failure != nil {
		d.painting.Stop()
		d.Paint, d.painted = paint.Paint{}, nil
	} else if window := e.view.Window(); p.last.View != nil && (d.painted != p.last.View || !slices.Equal(window, d.window)) {
		d.painted, d.window = p.last.View, window
		last, pending := p.last, slices.Clone(p.pending)
		task.Start(&e.tasks, &d.painting, func(ctx context.Context) (paint.Paint, error) {
			return last.Paint(ctx, window, pending)
		}, func(answer paint.Paint, err error) {
			d.Paint = answer
			if err != nil {
				e.complain("Cannot highlight: %v", err)
			}
		})
	}
	e.matchBrackets(e.buffer.Cursor())
	e.inspect()
	for _, t := range []*task.Task{&d.painting, &d.matching, &e.panel.task, &e.panel.deriving, &e.finder.counting} {
		e.tasks.Await(t, 1)
	}
}

func (e *editor) matchBrackets(cursor int) {
	d, view := &e.decor, e.parser.last.View
	if !e.parser.current() || d.matched == view && d.cursor == cursor {
		return
	}
	d.matched, d.cursor, d.brackets = view, cursor, nil
	task.Start(&e.tasks, &d.matching, func(context.Context) (paint.Layer, error) {
		here, other, ok := view.MatchBracket(cursor)
		if !ok {
			return nil, nil
		}
		if other.Start < here.Start {
			here, other = other, here
		}
		return paint.Layer{{Range: here}, {Range: other}}, nil
	}, func(pair paint.Layer, _ error) { d.brackets = pair })
}
