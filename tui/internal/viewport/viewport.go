// Package viewport decides which part of a buffer is in view, and where. It draws nothing.
package viewport

import (
	"strconv"

	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/buffer"
	"github.com/coppice-parser/coppice/tui/internal/cells"
)

const (
	// JoinGap is the most unseen bytes between two rows that one range of a window covers.
	JoinGap = 256
	// scrollMargin is how many rows stay in view above and below the cursor.
	scrollMargin = 2
	// gutterMargins are the cells around a line number: an error mark before it, a fold mark between blanks after it.
	gutterMargins = 4
)

// A Viewport is a window on a buffer.
type Viewport struct {
	Following bool // the next layout must show the cursor
	Wrapping  bool
	TabWidth  int

	Gutter, Width, Height int // in cells; the text is right of the gutter
	Rows                  []Row

	top  int // an offset in the first row shown, so that it can follow edits
	left cells.Column
}

// A Row is one row in view.
type Row struct {
	buffer.Row
	Hidden int // the lines folded into its line
	From   cells.Place
	To     int // the offset after the last glyph that shows
}

// Shift keeps the same text in view through an edit.
func (v *Viewport) Shift(edit text.Edit) { v.top = buffer.Shift(v.top, edit) }

// Fit gives the viewport, gutter included, so many cells.
func (v *Viewport) Fit(b *buffer.Buffer, width, height int) {
	v.Gutter = max(3, len(strconv.Itoa(b.Text().LineCount()))) + gutterMargins
	v.Width, v.Height = max(1, width-v.Gutter), max(1, height)
	shape := buffer.Shape{TabWidth: v.TabWidth}
	if v.Wrapping {
		shape.WrapWidth, v.left = v.Width, cells.Column{}
	}
	b.SetShape(shape)
}

// LayOut scrolls to the cursor if that is due, and lists the rows.
func (v *Viewport) LayOut(b *buffer.Buffer) {
	if v.Following {
		v.Following = false
		v.follow(b)
	}
	v.Rows = v.Rows[:0]
	for row, more := b.RowAt(v.top), true; more && len(v.Rows) < v.Height; row, more = b.Below(row) {
		_, last := b.Shown(row.Number)
		r := Row{row, last - row.Number, row.PlaceOf(v.left), row.End}
		if !v.Wrapping && r.End-r.From.Offset > v.Width {
			r.To = min(r.End, cells.After(b.Text(), r.Advance(r.From, v.Width).Offset))
		}
		v.Rows = append(v.Rows, r)
	}
}

// follow scrolls as little as will show the cursor, or after a jump puts it in the middle.
func (v *Viewport) follow(b *buffer.Buffer) {
	row, top := b.RowAt(b.Cursor()), b.RowAt(v.top).Start
	margin := min(scrollMargin, (v.Height-1)/2)
	highest, lowest := b.Step(b.Step(row, margin), 1-v.Height), b.Step(row, -margin)
	switch {
	case top < highest.Start && top < b.Step(highest, -v.Height/2).Start, top > lowest.Start && top > b.Step(lowest, v.Height/2).Start:
		top = max(highest.Start, min(b.Step(row, -v.Height/2).Start, v.lastTop(b)))
	case top < highest.Start:
		top = highest.Start
	case top > lowest.Start:
		top = lowest.Start
	}
	v.top = top
	if !v.Wrapping {
		v.left = row.Follow(v.left, b.Cursor(), v.Width)
	}
}

// lastTop returns the top at which the last row is at the bottom.
func (v *Viewport) lastTop(b *buffer.Buffer) int {
	return b.Step(b.RowAt(b.Text().Len()), 1-v.Height).Start
}

// Scroll moves the view by rows, and not the cursor. It stops when the last row is at the bottom.
func (v *Viewport) Scroll(b *buffer.Buffer, rows int) {
	top := b.RowAt(v.top)
	v.top = min(b.Step(top, rows).Start, max(top.Start, v.lastTop(b)))
}

// Page moves the view and the cursor down by a screen, or up for a negative direction.
func (v *Viewport) Page(b *buffer.Buffer, direction int, extend bool) {
	rows := direction * max(1, v.Height-1)
	v.Scroll(b, rows)
	b.MoveRows(rows, extend)
}

// Window returns the bytes in view, in few ranges.
func (v *Viewport) Window() (ranges []text.Range) {
	for _, r := range v.Rows {
		if n := len(ranges); n > 0 && r.From.Offset-ranges[n-1].End <= JoinGap {
			ranges[n-1].End = r.To
		} else {
			ranges = append(ranges, text.Range{Start: r.From.Offset, End: r.To})
		}
	}
	return ranges
}

// OffsetAt returns the offset that a cell of the screen shows, or the nearest one.
func (v *Viewport) OffsetAt(x, y int) int {
	if y >= len(v.Rows) {
		return v.Rows[len(v.Rows)-1].End
	}
	r := v.Rows[max(0, y)]
	return r.Within(r.Advance(r.From, max(0, x-v.Gutter)).Offset)
}
