// Package canvas is a grid of styled cells in front of a tcell screen. A frame
// is drawn whole, and only the cells that differ from the last frame are sent.
package canvas

import (
	"unicode/utf8"

	"github.com/gdamore/tcell/v2"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/tui/internal/cells"
)

type cell struct {
	text  string // "" right of a wide glyph's first cell
	style highlight.Style
}

// A Canvas is the next frame of a screen.
type Canvas struct {
	Width, Height int
	screen        tcell.Screen
	next, shown   []cell
	cursor        [2]int
}

// New returns a canvas for a screen.
func New(screen tcell.Screen) *Canvas { return &Canvas{screen: screen} }

// Fit gives the canvas the present size of its screen.
func (c *Canvas) Fit() {
	if width, height := c.screen.Size(); width != c.Width || height != c.Height {
		c.Width, c.Height = width, height
		c.next, c.shown = make([]cell, width*height), make([]cell, width*height)
	}
}

// Forget makes the next frame go out whole, to a screen that has been wiped.
func (c *Canvas) Forget() { clear(c.shown) }

// ShowCursor puts the terminal's cursor on a cell.
func (c *Canvas) ShowCursor(x, y int) { c.cursor = [2]int{x, y} }

// HideCursor puts it on none.
func (c *Canvas) HideCursor() { c.ShowCursor(-1, -1) }

// Cursor returns the cell of the cursor, which is off the canvas while it is hidden.
func (c *Canvas) Cursor() (x, y int) { return c.cursor[0], c.cursor[1] }

// Show sends the frame to the screen.
func (c *Canvas) Show() {
	var last highlight.Style
	converted := convert(last)
	for i, next := range c.next {
		if next == c.shown[i] {
			continue
		}
		if c.shown[i] = next; next.style != last {
			last, converted = next.style, convert(next.style)
		}
		if next.text != "" {
			c.screen.Put(i%c.Width, i/c.Width, next.text, converted)
		}
	}
	c.screen.ShowCursor(c.Cursor())
	c.screen.Show()
}

// Row returns the cells of row y from left up to right, as far as they are on the canvas.
func (c *Canvas) Row(y, left, right int) Row {
	left, right = max(left, 0), min(right, c.Width)
	if y < 0 || y >= c.Height || left >= right {
		return Row{}
	}
	row := c.next[y*c.Width : (y+1)*c.Width]
	split(row, left)
	split(row, right)
	return Row{row[left:right]}
}

// split blanks a wide glyph that lies across the left edge of cell x, so that one side can be drawn over.
func split(row []cell, x int) {
	if x == len(row) || row[x].text != "" {
		return
	}
	for x > 0 && row[x].text == "" {
		x--
	}
	for row[x].text = " "; x+1 < len(row) && row[x+1].text == ""; x++ {
		row[x+1].text = " "
	}
}

// A Row is a stretch of cells. Whatever is drawn outside it is dropped.
type Row struct{ cells []cell }

// Width returns the number of cells.
func (r Row) Width() int { return len(r.cells) }

// Fill blanks the row, and returns it.
func (r Row) Fill(style highlight.Style) Row {
	for i := range r.cells {
		r.cells[i] = cell{" ", style}
	}
	return r
}

// Glyph draws g from cell x on. A wide glyph that does not fit whole leaves blanks.
func (r Row) Glyph(x int, g cells.Glyph, style highlight.Style) {
	whole := g.Kind == cells.Plain && x >= 0 && x+g.Width <= len(r.cells)
	rest := g.Text
	for at := x; at < x+g.Width; at++ {
		part := " "
		if whole {
			part, rest = rest, ""
		} else if g.Kind == cells.Sign {
			_, size := utf8.DecodeRuneInString(rest)
			part, rest = rest[:size], rest[size:]
		}
		if at >= 0 && at < len(r.cells) {
			r.cells[at] = cell{part, style}
		}
	}
}

// Text draws any string from cell x on, and returns the cell after it.
func (r Row) Text(x int, s string, style highlight.Style) int {
	for start := x; s != "" && x < len(r.cells); {
		g := cells.First(s, x-start)
		r.Glyph(x, g, style)
		s, x = s[g.Size:], x+g.Width
	}
	return x
}
