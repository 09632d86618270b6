package tui

// This file handles the mouse.

import (
	"time"

	"github.com/coppice-parser/coppice/tui/internal/buffer"
	"github.com/coppice-parser/coppice/tui/internal/dialog"
	"github.com/coppice-parser/coppice/tui/internal/input"
)

const (
	wheelRows = 3
	// clickInterval is the longest pause within a double or triple click.
	clickInterval = 400 * time.Millisecond
)

// A pointer is what is known of the left button.
type pointer struct {
	down, selecting bool
	x, y, clicks    int // of the last press
	when            time.Time
}

func (e *editor) mouse(m input.Mouse) {
	switch p := &e.pointer; {
	case m.Action == input.WheelUp:
		e.wheel(-wheelRows)
	case m.Action == input.WheelDown:
		e.wheel(wheelRows)
	case m.Action == input.Release:
		p.down, p.selecting = false, false
	case m.Action == input.Press:
		e.press(m.X, m.Y, m.Shift)
	case p.selecting && (m.X != p.x || m.Y != p.y || p.clicks == 1):
		e.interrupt()
		e.layOut()
		e.buffer.MoveTo(e.view.OffsetAt(m.X, m.Y), true)
		e.view.Following = true
	}
}

func (e *editor) wheel(rows int) {
	if l, ok := e.dialog.(interface{ Step(rows int) }); ok {
		l.Step(rows)
	} else {
		e.view.Scroll(e.buffer, rows)
	}
}

func (e *editor) press(x, y int, extend bool) {
	p, v, b := &e.pointer, &e.view, e.buffer
	if x != p.x || y != p.y || time.Since(p.when) > clickInterval {
		p.clicks = 0
	}
	*p = pointer{down: true, x: x, y: y, clicks: p.clicks%3 + 1, when: time.Now()}
	if l, ok := e.dialog.(*dialog.List); ok {
		l.Click(x, y, e.dismiss)
		return
	}
	if _, ok := e.dialog.(*completion); ok {
		e.dismiss()
	}
	e.layOut() // keys may have come since the last frame
	if e.dialog != nil || y >= v.Height || x >= v.Gutter+v.Width {
		return
	}
	e.interrupt()
	switch offset := v.OffsetAt(x, y); {
	case x < v.Gutter && y < len(v.Rows):
		if r := v.Rows[y]; r.Hidden > 0 || len(e.decor.Folds.Within(e.buffer.Text().Line(r.Number))) > 0 {
			e.toggleFold(r.Number)
		}
	case p.clicks == 2:
		word := b.WordAt(offset)
		b.Select(buffer.Selection{Anchor: word.Start, Cursor: word.End})
	case p.clicks == 3:
		b.MoveTo(offset, false)
		line := b.WholeLine()
		b.Select(buffer.Selection{Anchor: line.Start, Cursor: line.End})
	default:
		b.MoveTo(offset, extend)
	}
	p.selecting, v.Following = x >= v.Gutter, false // the text must not move under the pointer
}
