package tui

// This file decides which part of the text is in view, and where.

import (
	"strconv"

	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/cells"
)

const (
	// scrollMargin is how many rows stay in view above and below the cursor.
	scrollMargin = 2
	// gutterMargins are the cells around a line number: an error mark before it, a fold mark between blanks after it.
	gutterMargins = 4
)

type viewport struct {
	top       int // an offset in the first line shown, so that it can follow edits
	left      cells.Column
	following bool // the next frame must show the cursor

	gutter, width, height int // in cells; the text is right of the gutter
	rows                  []row
}

// A row is one line in view.
type row struct {
	number int // from 0
	hidden int // the lines folded into it
	line   text.Range
	from   cells.Place
	end    int // the offset after the last glyph that shows
}

// layOut fits the viewport to the screen, scrolls it to the cursor if that is due, and lists its rows.
func (e *editor) layOut() {
	v, b := &e.view, e.buffer
	src := b.Text()
	e.canvas.Fit()
	v.gutter = max(3, len(strconv.Itoa(src.LineCount()))) + gutterMargins
	v.width, v.height = max(1, e.canvas.Width-v.gutter-e.panelWidth()), max(1, e.canvas.Height-1-len(e.messageLines()))
	if v.following {
		v.following = false
		e.follow()
	}
	v.rows = v.rows[:0]
	for n := b.LineOf(v.top); len(v.rows) < v.height && n < src.LineCount(); n++ {
		first, last := b.Shown(n)
		r := row{number: first, hidden: last - first, line: src.Line(first)}
		r.from = v.left.In(src, r.line)
		if r.end = r.line.End; r.end-r.from.Offset > v.width {
			r.end = min(r.end, cells.After(src, r.from.Advance(src, r.line, v.width).Offset))
		}
		v.rows, n = append(v.rows, r), last
	}
}

// follow scrolls as little as will show the cursor, or after a jump puts it in the middle.
func (e *editor) follow() {
	v, b := &e.view, e.buffer
	line, top := b.LineOf(b.Cursor()), b.Step(b.LineOf(v.top), 0)
	margin := min(scrollMargin, (v.height-1)/2)
	highest, lowest := b.Step(b.Step(line, margin), 1-v.height), b.Step(line, -margin)
	switch {
	case top < highest && top < b.Step(highest, -v.height/2), top > lowest && top > b.Step(lowest, v.height/2):
		top = max(highest, min(b.Step(line, -v.height/2), b.Step(b.Text().LineCount()-1, 1-v.height)))
	case top < highest:
		top = highest
	case top > lowest:
		top = lowest
	}
	v.top = b.Text().Line(top).Start
	v.left = v.left.Follow(b.Text(), b.Text().Line(line), b.Cursor(), v.width)
}

// scroll moves the view by rows, and not the cursor. It stops when the last line is at the bottom.
func (e *editor) scroll(rows int) {
	b := e.buffer
	top := b.LineOf(e.view.top)
	limit := max(top, b.Step(b.Text().LineCount()-1, 1-e.view.height))
	e.view.top = b.Text().Line(min(b.Step(top, rows), limit)).Start
}

func (e *editor) page(direction int, extend bool) {
	rows := direction * max(1, e.view.height-1)
	e.scroll(rows)
	e.buffer.MoveRows(rows, extend)
}

// window returns the bytes in view, in few ranges.
func (v *viewport) window() (ranges []text.Range) {
	for _, r := range v.rows {
		if n := len(ranges); n > 0 && r.from.Offset-ranges[n-1].End <= joinGap {
			ranges[n-1].End = r.end
		} else {
			ranges = append(ranges, text.Range{Start: r.from.Offset, End: r.end})
		}
	}
	return ranges
}

// offsetAt returns the offset that a cell of the screen shows, or the nearest one.
func (e *editor) offsetAt(x, y int) int {
	v := &e.view
	if y >= len(v.rows) {
		return v.rows[len(v.rows)-1].line.End
	}
	r := v.rows[max(0, y)]
	return r.from.Advance(e.buffer.Text(), r.line, max(0, x-v.gutter)).Offset
}
