package cells

// This file maps between offsets and columns, and scrolls sideways.

import (
	"iter"

	"github.com/coppice-parser/coppice/text"
)

// measured is how many bytes of a line are measured in cells.
const measured = 2048

// A Line is a line of a text, or one row of a line that is wrapped.
type Line struct {
	text.Range
	Text     text.Rope
	TabWidth int
}

// Glyphs yields the glyphs from a place to the end of the line, with their offsets.
func (l Line) Glyphs(from Place) iter.Seq2[int, Glyph] {
	return glyphs(l.Text, text.Range{Start: from.Offset, End: l.End}, from.Cell, l.TabWidth)
}

// GlyphOf is [First] with the line's own tab stops.
func (l Line) GlyphOf(s string, cell int) Glyph { return firstWithTabs(s, cell, l.TabWidth) }

// A Column is a horizontal place that can be looked up in any line. Near the
// start of a line it counts cells. Farther on it counts bytes, since to count
// cells would mean reading all the line before it.
type Column struct {
	n   int
	far bool
}

// ColumnOf returns the column of an offset in the line.
func (l Line) ColumnOf(offset int) (c Column) {
	if offset-l.Start > measured {
		return Column{offset - l.Start, true}
	}
	l.End = offset
	for _, g := range l.Glyphs(Place{Offset: l.Start}) {
		c.n += g.Width
	}
	return c
}

// A Place is where a column falls in a line.
type Place struct {
	Offset int // the start of the glyph that covers the column, or the end of the line
	Cell   int // the cell of Offset, for tab stops
	Short  int // how many cells Offset is left of the column
}

// PlaceOf finds a column in the line.
func (l Line) PlaceOf(c Column) Place {
	switch {
	case c.far && l.Start+c.n > l.End:
		return Place{Offset: l.End, Short: l.Start + c.n - l.End}
	case c.far:
		return Place{Offset: Around(l.Text, l.Start+c.n).Start}
	case c.n == 0:
		return Place{Offset: l.Start}
	}
	return l.Advance(Place{Offset: l.Start}, c.n)
}

// Advance returns the place that lies the given number of cells right of p's column.
func (l Line) Advance(p Place, cells int) Place {
	p.Short += cells
	for _, g := range l.Glyphs(p) {
		if g.Width > p.Short {
			break
		}
		p = Place{p.Offset + g.Size, p.Cell + g.Width, p.Short - g.Width}
	}
	return p
}

// Follow returns the column at which a window, width cells wide, must start to
// show offset. It is c if that will do.
func (l Line) Follow(c Column, offset, width int) Column {
	margin := min(width/4, 8)
	target := l.ColumnOf(offset)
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
	if left := l.PlaceOf(c); c.far && left.Offset <= offset {
		if left.Short == 0 && l.Advance(left, max(0, width-2)).Offset >= offset {
			return c
		}
		room = width - 1 - margin
	}
	for offset > l.Start {
		before := Before(l.Text, offset)
		size := First(l.Text.Slice(before, offset), 0).Width
		if l.Text.Slice(before, offset) == "\t" {
			size = l.TabWidth
		}
		room -= size
		if room < 0 {
			break
		}
		offset = before
	}
	return Column{offset - l.Start, true}
}
