package buffer

// This file finds the rows of the screen: the lines that no fold hides, cut to a width if they wrap.

import (
	"slices"
	"sort"

	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/cells"
)

// maxWrapped bounds the cache of sections, which need hold only a screen or two.
const maxWrapped = 256

// A section is a stretch of a line that has been wrapped.
type section struct {
	text.Range
	starts []int // of its rows
}

// A Shape is what the rows depend on, beside the text and its folds.
type Shape struct {
	TabWidth  int
	WrapWidth int // 0 if lines do not wrap
}

// SetShape changes how the text is cut into rows.
func (b *Buffer) SetShape(s Shape) {
	if s != b.shape {
		b.shape, b.goal, b.wrapped = s, nil, nil
	}
}

// A Row is what one row of the screen shows of a line.
type Row struct {
	cells.Line
	Number      int  // of the line, from 0
	First, Last bool // among the rows of the line
}

// RowAt returns the row that shows offset, or the last row of the fold's header
// that hides it. An offset between two rows of a line is in the later one.
func (b *Buffer) RowAt(offset int) Row {
	number, _ := b.Shown(b.LineOf(offset))
	return b.rowIn(number, offset)
}

// rowIn returns the row of a line that is nearest to offset.
func (b *Buffer) rowIn(number, offset int) Row {
	line := cells.Line{Range: b.text.Line(number), Text: b.text, TabWidth: b.shape.TabWidth}
	if b.shape.WrapWidth == 0 {
		return Row{line, number, true, true}
	}
	offset = min(max(offset, line.Start), line.End)
	s, row := b.sectionAt(line, offset), line
	next := sort.SearchInts(s.starts, offset+1)
	row.Start, row.End = s.starts[next-1], s.End
	if next < len(s.starts) {
		row.End = s.starts[next]
	}
	return Row{row, number, row.Start == line.Start, row.End == line.End}
}

func (b *Buffer) sectionAt(line cells.Line, offset int) section {
	i := sort.Search(len(b.wrapped), func(i int) bool { return b.wrapped[i].Start > offset })
	if i > 0 && (offset < b.wrapped[i-1].End || b.wrapped[i-1].End == line.End) {
		return b.wrapped[i-1]
	}
	if len(b.wrapped) >= maxWrapped {
		b.wrapped, i = b.wrapped[:0], 0
	}
	part := line.Section(offset)
	b.wrapped = slices.Insert(b.wrapped, i, section{part.Range, part.Wrap(b.shape.WrapWidth)})
	return b.wrapped[i]
}

// Below returns the row after r, if there is one.
func (b *Buffer) Below(r Row) (Row, bool) {
	if !r.Last {
		return b.rowIn(r.Number, r.End), true
	}
	if _, last := b.Shown(r.Number); last+1 < b.text.LineCount() {
		return b.rowIn(last+1, 0), true
	}
	return r, false
}

func (b *Buffer) above(r Row) (Row, bool) {
	switch {
	case !r.First:
		return b.rowIn(r.Number, r.Start-1), true
	case r.Number > 0:
		number, _ := b.Shown(r.Number - 1)
		return b.rowIn(number, r.Start), true
	}
	return r, false
}

// Step returns the row so many below r, or above it for a negative number. It stops at the ends of the text.
func (b *Buffer) Step(r Row, rows int) Row {
	if b.shape.WrapWidth == 0 && len(b.folds.hidden) == 0 {
		return b.rowIn(min(max(r.Number+rows, 0), b.text.LineCount()-1), 0)
	}
	step, more := b.Below, true
	if rows < 0 {
		step, rows = b.above, -rows
	}
	for ; rows > 0 && more; rows-- {
		r, more = step(r)
	}
	return r
}

// Within returns offset, or the last place before it at which the cursor shows in the row.
func (r Row) Within(offset int) int {
	if offset >= r.End && !r.Last {
		return cells.Before(r.Text, r.End)
	}
	return offset
}

// MoveRows moves the cursor down, or up for a negative number, and keeps to its column.
func (b *Buffer) MoveRows(rows int, extend bool) {
	from, goal := b.RowAt(b.Cursor()), b.goal
	if goal == nil {
		goal = new(from.ColumnOf(b.Cursor()))
	}
	switch to := b.Step(from, rows); {
	case to.Start != from.Start:
		b.MoveTo(to.Within(to.PlaceOf(*goal).Offset), extend)
	case rows < 0:
		b.MoveTo(to.Start, extend)
	default:
		b.MoveTo(to.End, extend)
	}
	b.goal = goal
}
