// Package canvas is a grid of styled cells in front of a tcell screen. A frame
// is drawn whole, and only the cells that differ from the last frame are sent.
package canvas

import (
	"cmp"
	"iter"
	"strings"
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
	output        output
	next, shown   []cell
	cursor        [2]int
}

// An output is a way to the terminal.
type output interface {
	size() (width, height int)
	// reset finds the size again, and takes it that the screen may show anything.
	reset()
	show(c *Canvas)
}

// New returns a canvas for a screen. For one that is like xterm, with UTF-8 and at least 256 colours, it writes the frames itself.
func New(screen tcell.Screen, likeXterm bool) *Canvas {
	tty, ok := screen.Tty()
	if !ok || !likeXterm || screen.Colors() < 256 || !strings.EqualFold(strings.ReplaceAll(screen.CharacterSet(), "-", ""), "utf8") {
		return &Canvas{output: throughTcell{screen}}
	}
	d := &direct{tty: tty, styles: map[highlight.Style]string{}}
	d.reset()
	return &Canvas{output: d}
}

// Fit gives the canvas the present size of its screen.
func (c *Canvas) Fit() {
	if width, height := c.output.size(); width != c.Width || height != c.Height {
		c.Width, c.Height = width, height
		c.next, c.shown = make([]cell, width*height), make([]cell, width*height)
	}
}

// Forget makes the next frame go out whole, to a screen that may have been resized or written over.
func (c *Canvas) Forget() {
	clear(c.shown)
	c.output.reset()
}

// ShowCursor puts the terminal's cursor on a cell.
func (c *Canvas) ShowCursor(x, y int) { c.cursor = [2]int{x, y} }

// HideCursor puts it on none.
func (c *Canvas) HideCursor() { c.ShowCursor(-1, -1) }

// Cursor returns the cell of the cursor, which is off the canvas while it is hidden.
func (c *Canvas) Cursor() (x, y int) { return c.cursor[0], c.cursor[1] }

// Show sends the frame to the screen.
func (c *Canvas) Show() { c.output.show(c) }

// changes yields the first cell of each glyph that differs from the last frame, and takes it for shown.
func (c *Canvas) changes() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range c.next {
			if c.next[i] == c.shown[i] {
				continue
			}
			c.shown[i] = c.next[i]
			if c.next[i].text != "" && !yield(i) {
				return
			}
		}
	}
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
	row[x].text = " "
	for x++; x < len(row) && row[x].text == ""; x++ {
		row[x].text = " "
	}
}

// Over returns under, with whatever top sets.
func Over(under, top highlight.Style) highlight.Style {
	return highlight.Style{
		Foreground:     cmp.Or(top.Foreground, under.Foreground),
		Background:     cmp.Or(top.Background, under.Background),
		UnderlineColor: cmp.Or(top.UnderlineColor, under.UnderlineColor),
		Modifiers:      top.Modifiers | under.Modifiers,
		Underline:      cmp.Or(top.Underline, under.Underline),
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

// Simple is [Row.Text] for a string that [cells.Simple] has measured.
func (r Row) Simple(x int, s string, style highlight.Style) int {
	for i := max(0, -x); i < min(len(s), len(r.cells)-x); i++ {
		r.cells[x+i] = cell{s[i : i+1], style}
	}
	return x + len(s)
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
