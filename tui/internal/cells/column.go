package cells

// This file maps between offsets and columns, and scrolls sideways.

import "github.com/coppice-parser/coppice/text"

// measured is how many bytes of a line are measured in cells.
const measured = 2048

// A Column is a horizontal place that can be looked up in any line. Near the
// start of a line it counts cells. Farther on it counts bytes, since to count
// cells would mean reading all the line before it.
type Column struct {
	n   int
	far bool
}

// ColumnOf returns the column of an offset in line.
func ColumnOf(src text.Rope, line text.Range, offset int) Column {
	if offset-line.Start > measured {
		return Column{offset - line.Start, true}
	}
	return Column{n: measure(src, text.Range{Start: line.Start, End: offset})}
}

func measure(src text.Rope, r text.Range) (width int) {
	for _, g := range Glyphs(src, r, 0) {
		width += g.Width
	}
	return width
}

// A Place is where a column falls in a line.
type Place struct {
	Offset int // the start of the glyph that covers the column, or the end of the line
	Cell   int // the cell of Offset, for tab stops
	Short  int // how many cells Offset is left of the column
}

// In finds the column in line.
func (c Column) In(src text.Rope, line text.Range) Place {
	switch {
	case c.far && line.Start+c.n > line.End:
		return Place{Offset: line.End, Short: line.Start + c.n - line.End}
	case c.far:
		return Place{Offset: Around(src, line.Start+c.n).Start}
	case c.n == 0:
		return Place{Offset: line.Start}
	}
	return Place{Offset: line.Start, Short: c.n}.Advance(src, line, 0)
}

// Advance returns the place that lies the given number of cells right of p's column.
func (p Place) Advance(src text.Rope, line text.Range, cells int) Place {
	p.Short += cells
	for _, g := range Glyphs(src, text.Range{Start: p.Offset, End: line.End}, p.Cell) {
		if g.Width > p.Short {
			break
		}
		p = Place{p.Offset + g.Size, p.Cell + g.Width, p.Short - g.Width}
	}
	return p
}

// Follow returns the column at which a window, width cells wide, must start to
// show offset. It is c if that will do.
func (c Column) Follow(src text.Rope, line text.Range, offset, width int) Column {
	margin := min(width/4, 8)
	target := ColumnOf(src, line, offset)
	if !target.far {
		switch {
		case target.n < width-1:
			return Column{}
		case c.far || target.n < c.n:
			return Column{n: max(0, target.n-width/2)}
		case target.n >= c.n+width-1:
			return Column{n: target.n - width + 1 + margin}
		}
		return c
	}
	room := width / 2
	if left := c.In(src, line); c.far && left.Offset <= offset {
		if left.Short == 0 && left.Advance(src, line, max(0, width-2)).Offset >= offset {
			return c
		}
		room = width - 1 - margin
	}
	for offset > line.Start {
		before := Before(src, offset)
		if room -= First(src.Slice(before, offset), 0).Width; room < 0 {
			break
		}
		offset = before
	}
	return Column{offset - line.Start, true}
}
