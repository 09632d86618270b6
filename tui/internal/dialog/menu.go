package dialog

// This file holds the menu of completions.

import (
	"github.com/coppice-parser/coppice/tui/internal/canvas"
	"github.com/coppice-parser/coppice/tui/internal/cells"
	"github.com/coppice-parser/coppice/tui/internal/input"
)

const menuRows, menuLabelWidth = 8, 40

// menuSteps has the keys that move in a menu.
var menuSteps = map[string]int{"Up": -1, "Ctrl-P": -1, "Down": 1, "Ctrl-N": 1, "Ctrl-Space": 1, "PgUp": -menuRows, "PgDn": menuRows}

// A Menu is a short list beside the cursor, which stays in the text.
type Menu struct {
	choice
	typed string
	pick  func(Item)
}

// NewMenu returns a menu whose labels line up with what has been typed before the cursor.
func NewMenu(items []Item, typed string, pick func(Item)) *Menu {
	return &Menu{choice{shown: items}, typed, pick}
}

// Takes reports whether a key is the menu's own.
func (m *Menu) Takes(k input.Key) bool {
	return menuSteps[k.Name] != 0 || k.Name == "Enter" || k.Name == "Tab" || cancels(k)
}

// Key moves in the menu, or picks an item.
func (m *Menu) Key(k input.Key, dismiss func()) {
	if rows := menuSteps[k.Name]; rows != 0 {
		m.Step(rows)
		return
	}
	dismiss()
	if m.Takes(k) && !cancels(k) {
		m.pick(m.shown[m.chosen])
	}
}

// Draw puts the menu below the cursor, or above it if there is more room there.
func (m *Menu) Draw(s Surface) {
	x, y := s.Cursor()
	top, rows := y+1, min(len(m.shown), menuRows)
	if below := s.TextRows - top; rows > below && y > below {
		rows = min(rows, y)
		top = y - rows
	} else {
		rows = min(rows, below)
	}
	labels, details := 0, 0
	for _, it := range m.inView(rows) {
		labels, details = max(labels, min(cells.Width(it.Label), menuLabelWidth)), max(details, cells.Width(it.Detail))
	}
	width := labels + details + 5
	left := max(0, min(x-cells.Width(m.typed)-2, s.Width-width))
	m.draw(s, top, rows, left, left+width, labels+4)
	s.bottom().Text(1, "Enter or Tab completes   Up, Down move   Esc closes", canvas.Over(s.Styles.Page, s.Styles.Muted))
}
