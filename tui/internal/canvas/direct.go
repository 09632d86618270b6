package canvas

// This file writes frames for a terminal that understands xterm's sequences and
// UTF-8. tcell visits every cell of each frame, and interprets a terminfo
// program at each change of colour: a screen full of wrapped code would take it several milliseconds.

import (
	"fmt"
	"strconv"

	"github.com/gdamore/tcell/v2"

	"github.com/coppice-parser/coppice/highlight"
)

// A frame is shown all at once, and with no cursor running over it.
const frameStart, frameEnd, showCursor = "\x1b[?2026h\x1b[?25l", "\x1b[?2026l", "\x1b[?25h"

type direct struct {
	tty           tcell.Tty
	width, height int
	styles        map[highlight.Style]string
	out           []byte
}

func (d *direct) size() (width, height int) { return d.width, d.height }

func (d *direct) reset() {
	if size, err := d.tty.WindowSize(); err == nil {
		d.width, d.height = size.Width, size.Height
	}
}

func (d *direct) show(c *Canvas) {
	d.out = append(d.out[:0], frameStart...)
	var style *highlight.Style
	pen := -1 // the cell that the terminal will write next, if that is known
	for i := range c.changes() {
		next := &c.next[i]
		if style == nil || *style != next.style {
			style = &next.style
			d.out = append(d.out, d.sequenceOf(next.style)...)
		}
		x, y := i%c.Width, i/c.Width
		if i != pen || x == 0 {
			d.moveTo(x, y)
		}
		pen = i + 1
		if x+1 < c.Width && c.next[pen].text == "" {
			// Terminals disagree about what is wide, so this blanks both cells and counts on neither.
			d.out, pen = append(d.out, "  "...), -1
			d.moveTo(x, y)
		}
		d.out = append(d.out, next.text...)
	}
	if x, y := c.Cursor(); x >= 0 && y >= 0 && x < c.Width && y < c.Height {
		d.moveTo(x, y)
		d.out = append(d.out, showCursor...)
	}
	d.out = append(d.out, frameEnd...)
	_, _ = d.tty.Write(d.out) // a terminal that is lost says so when it is read
}

func (d *direct) moveTo(x, y int) {
	d.out = strconv.AppendInt(append(d.out, "\x1b["...), int64(y+1), 10)
	d.out = append(strconv.AppendInt(append(d.out, ';'), int64(x+1), 10), 'H')
}

// modifierCodes leaves out blinking and hiding: an editor's text stays in sight.
var modifierCodes = []struct {
	modifier highlight.Modifiers
	code     string
}{{highlight.Bold, ";1"}, {highlight.Dim, ";2"}, {highlight.Italic, ";3"}, {highlight.Reversed, ";7"}, {highlight.CrossedOut, ";9"}}

func (d *direct) sequenceOf(style highlight.Style) string {
	if s, ok := d.styles[style]; ok {
		return s
	}
	s := "\x1b[0" + colorCode(style.Foreground, ";38;5;%d", ";38;2;%d;%d;%d") + colorCode(style.Background, ";48;5;%d", ";48;2;%d;%d;%d")
	for _, m := range modifierCodes {
		if style.Modifiers&m.modifier != 0 {
			s += m.code
		}
	}
	s += "m"
	if style.Underline != highlight.NoUnderline { // apart, so that a terminal drops only what it does not know
		s += colorCode(style.UnderlineColor, "\x1b[58:5:%dm", "\x1b[58:2::%d:%d:%dm") + "\x1b[4m"
	}
	if shape := underlines[style.Underline]; shape > tcell.UnderlineStyleSolid { // tcell numbers them as the sequence does
		s += fmt.Sprintf("\x1b[4:%dm", shape)
	}
	d.styles[style] = s
	return s
}

func colorCode(c highlight.Color, indexed, exact string) string {
	if n, ok := c.Index(); ok {
		return fmt.Sprintf(indexed, n)
	}
	if !c.IsSet() {
		return ""
	}
	r, g, b := c.RGB()
	return fmt.Sprintf(exact, r, g, b)
}
