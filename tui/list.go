package tui

// This file holds the list that the outline and the help are shown in.

import (
	"strings"

	"github.com/coppice-parser/coppice/tui/internal/canvas"
	"github.com/coppice-parser/coppice/tui/internal/cells"
)

// listWidth is the widest that a list is drawn.
const listWidth = 78

type item struct {
	label, detail string
	offset        int
}

// A list lets one pick an item. Typing narrows it.
type list struct {
	title       string
	items       []item
	shown       []item
	filter      field
	chosen, top int // in shown
	pick        func(item)
}

func newList(title string, items []item, chosen int, pick func(item)) *list {
	return &list{title: title, items: items, shown: items, filter: newField(""), chosen: chosen, pick: pick}
}

func (l *list) step(rows int) { l.chosen = max(0, min(l.chosen+rows, len(l.shown)-1)) }

// bounds returns the cells inside the list's border, and its number of rows, of which the title is row 0.
func (l *list) bounds(e *editor) (left, right, rows int) {
	left = max(1, (e.canvas.Width-listWidth)/2)
	return left, e.canvas.Width - left, min(e.view.height-1, max(1, len(l.shown))+1)
}

func (l *list) drawBorder(e *editor) {
	left, right, rows := l.bounds(e)
	style := canvas.Over(e.styles.popup, e.styles.number)
	for y := range rows {
		e.canvas.Row(y, left-1, left).Text(0, "│", style)
		e.canvas.Row(y, right, right+1).Text(0, "│", style)
	}
	e.canvas.Row(rows, left-1, right+1).Text(0, "└"+strings.Repeat("─", max(0, right-left))+"┘", style)
}

func (l *list) key(e *editor, k keystroke) {
	switch k.name {
	case "Esc", "Ctrl-C", "F1", "Ctrl-O":
		e.dialog = nil
	case "Enter":
		l.accept(e)
	case "Up":
		l.step(-1)
	case "Down":
		l.step(1)
	case "PgUp":
		l.step(2 - e.view.height)
	case "PgDn":
		l.step(e.view.height - 2)
		l.top = min(l.chosen, max(0, len(l.shown)-e.view.height+2))
	default:
		if l.filter.key(e, k) {
			l.narrow(strings.ToLower(l.filter.String()))
		}
	}
}

func (l *list) narrow(part string) {
	l.shown, l.chosen = nil, 0
	for _, it := range l.items {
		// Where there is nothing to pick, the detail is what one looks for.
		if strings.Contains(strings.ToLower(it.label), part) || l.pick == nil && strings.Contains(strings.ToLower(it.detail), part) {
			l.shown = append(l.shown, it)
		}
	}
}

func (l *list) accept(e *editor) {
	if e.dialog = nil; l.pick != nil && len(l.shown) > 0 {
		l.pick(l.shown[l.chosen])
		e.view.following = true
	}
}

func (l *list) click(e *editor, x, y int) {
	if left, right, rows := l.bounds(e); x < left || x >= right || y >= rows {
		e.dialog = nil
	} else if y > 0 && l.top+y <= len(l.shown) {
		l.chosen = l.top + y - 1
		l.accept(e)
	}
}

func (l *list) draw(e *editor) {
	left, right, rows := l.bounds(e)
	l.top = max(0, min(l.top, l.chosen), l.chosen-rows+2)
	l.drawBorder(e)
	popup := e.styles.popup
	x := e.canvas.Row(0, left, right).Fill(popup).Text(1, l.title+"  ", canvas.Over(popup, e.styles.accent))
	l.filter.draw(e, 0, left+x, right, popup)
	column := 0
	for _, it := range l.shown[min(l.top, len(l.shown)):min(l.top+rows, len(l.shown))] {
		column = max(column, (right-left)/3, min(cells.Width(it.label), (right-left)*2/3))
	}
	for y := 1; y < rows; y++ {
		i, style, detail := l.top+y-1, popup, canvas.Over(popup, e.styles.muted)
		if i >= len(l.shown) {
			e.canvas.Row(y, left, right).Fill(popup).Text(2, "Nothing matches", detail)
			break
		}
		if i == l.chosen {
			style, detail = e.styles.chosen, e.styles.chosen
		}
		out := e.canvas.Row(y, left, right).Fill(style)
		out.Text(2, shorten(l.shown[i].label, column), style)
		out.Text(column+4, l.shown[i].detail, detail)
	}
	hint := "Type to narrow   Up, Down move   Esc closes"
	if below := len(l.shown) - (l.top + rows - 1); below > 0 {
		hint += "   PgDn shows " + count(below, "more line")
	}
	e.bottomRow().Text(1, hint, canvas.Over(e.styles.page, e.styles.muted))
}
