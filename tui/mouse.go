package tui

// This file handles the mouse.

import (
	"time"

	"github.com/gdamore/tcell/v2"

	"github.com/coppice-parser/coppice/tui/internal/buffer"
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

func (e *editor) mouse(event *tcell.EventMouse) {
	x, y := event.Position()
	switch buttons := event.Buttons(); {
	case buttons&tcell.WheelUp != 0:
		e.wheel(-wheelRows)
	case buttons&tcell.WheelDown != 0:
		e.wheel(wheelRows)
	case buttons&tcell.ButtonPrimary == 0:
		e.pointer.down, e.pointer.selecting = false, false
	case !e.pointer.down:
		e.press(x, y, event)
	case e.pointer.selecting && (x != e.pointer.x || y != e.pointer.y || e.pointer.clicks == 1):
		e.interrupt()
		e.layOut()
		e.buffer.MoveTo(e.offsetAt(x, y), true)
		e.view.following = true
	}
}

func (e *editor) wheel(rows int) {
	if l, ok := e.dialog.(*list); ok {
		l.step(rows)
	} else {
		e.scroll(rows)
	}
}

func (e *editor) press(x, y int, event *tcell.EventMouse) {
	p, v, b := &e.pointer, &e.view, e.buffer
	if x != p.x || y != p.y || event.When().Sub(p.when) > clickInterval {
		p.clicks = 0
	}
	*p = pointer{down: true, x: x, y: y, clicks: p.clicks%3 + 1, when: event.When()}
	if l, ok := e.dialog.(*list); ok {
		l.click(e, x, y)
		return
	}
	e.layOut() // keys may have come since the last frame
	if e.dialog != nil || y >= v.height || x >= v.gutter+v.width {
		return
	}
	e.interrupt()
	switch offset := e.offsetAt(x, y); {
	case x < v.gutter && y < len(v.rows):
		if r := v.rows[y]; r.hidden > 0 || len(e.decor.folds.within(r.line)) > 0 {
			e.toggleFold(r.number)
		}
	case p.clicks == 2:
		word := b.WordAt(offset)
		b.Select(buffer.Selection{Anchor: word.Start, Cursor: word.End})
	case p.clicks == 3:
		b.MoveTo(offset, false)
		line := b.WholeLine()
		b.Select(buffer.Selection{Anchor: line.Start, Cursor: line.End})
	default:
		b.MoveTo(offset, event.Modifiers()&tcell.ModShift != 0)
	}
	p.selecting, v.following = x >= v.gutter, false // the text must not move under the pointer
}
