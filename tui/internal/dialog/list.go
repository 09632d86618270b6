package dialog

// This file holds the list that the outline and the help are shown in.

import (
	"strconv"
	"strings"

	"github.com/coppice-parser/coppice/tui/internal/canvas"
	"github.com/coppice-parser/coppice/tui/internal/cells"
	"github.com/coppice-parser/coppice/tui/internal/input"
)

// ListWidth is the widest that a list is drawn.
const ListWidth = 78

// An Item is a row of a list. Its value is its owner's.
type Item struct {
	Label, Detail string
	Value         int
}

// A choice is items, of which one is chosen and some are in view.
type choice struct {
	shown       []Item
	chosen, top int
}

// Step chooses the item so many rows down, or up for a negative number.
func (c *choice) Step(rows int) { c.chosen = max(0, min(c.chosen+rows, len(c.shown)-1)) }

// draw shows as many items as there are rows from y on. Details start at column.
func (c *choice) draw(s Surface, y, rows, left, right, column int) {
	for i, it := range c.inView(rows) {
		style, detail := s.Styles.Popup, canvas.Over(s.Styles.Popup, s.Styles.Muted)
		if c.top+i == c.chosen {
			style, detail = s.Styles.Chosen, s.Styles.Chosen
		}
		out := s.Row(y+i, left, right).Fill(style)
		out.Text(2, cells.Shorten(it.Label, column-4), style)
		out.Text(column, it.Detail, detail)
	}
}

// inView scrolls to the chosen item, and returns those that so many rows show.
func (c *choice) inView(rows int) []Item {
	c.top = min(len(c.shown), max(0, min(c.top, c.chosen), c.chosen-rows+1))
	return c.shown[c.top:min(c.top+max(rows, 0), len(c.shown))]
}

// A List lets one pick an item. Typing narrows it.
type List struct {
	choice
	title  string
	items  []Item
	filter field
	pick   func(Item)

	left, right, rows int // as last drawn: the cells inside its border, and its rows, of which the title is the first
}

// NewList returns a list with one item chosen. With no pick, it is only to be read.
func NewList(title string, items []Item, chosen int, pick func(Item)) *List {
	return &List{choice: choice{shown: items, chosen: chosen}, title: title, items: items, filter: newField(""), pick: pick}
}

// Key moves in the list, or narrows it.
func (l *List) Key(k input.Key, dismiss func()) {
	switch page := max(1, l.rows-1); k.Name {
	case "Esc", "Ctrl-C", "F1", "Ctrl-O":
		dismiss()
	case "Enter":
		l.accept(dismiss)
	case "Up":
		l.Step(-1)
	case "Down":
		l.Step(1)
	case "PgUp":
		l.Step(-page)
	case "PgDn":
		l.Step(page)
		l.top = min(l.chosen, max(0, len(l.shown)-page))
	default:
		if l.filter.key(k) {
			l.narrow(strings.ToLower(l.filter.String()))
		}
	}
}

func (l *List) narrow(part string) {
	l.shown, l.chosen = nil, 0
	for _, it := range l.items {
		// Where there is nothing to pick, the detail is what one looks for.
		if strings.Contains(strings.ToLower(it.Label), part) || l.pick == nil && strings.Contains(strings.ToLower(it.Detail), part) {
			l.shown = append(l.shown, it)
		}
	}
}

func (l *List) accept(dismiss func()) {
	dismiss()
	if l.pick != nil && len(l.shown) > 0 {
		l.pick(l.shown[l.chosen])
	}
}

// Click picks the item at a cell. Outside the list, it closes it.
func (l *List) Click(x, y int, dismiss func()) {
	if x < l.left || x >= l.right || y >= l.rows {
		dismiss()
	} else if y > 0 && l.top+y <= len(l.shown) {
		l.chosen = l.top + y - 1
		l.accept(dismiss)
	}
}

// Draw hangs the list from the top of the screen.
func (l *List) Draw(s Surface) {
	l.left = max(1, (s.Width-ListWidth)/2)
	l.right, l.rows = s.Width-l.left, min(s.TextRows-1, max(1, len(l.shown))+1)
	l.drawBorder(s)
	popup, width := s.Styles.Popup, l.right-l.left
	x := s.Row(0, l.left, l.right).Fill(popup).Text(1, l.title+"  ", canvas.Over(popup, s.Styles.Accent))
	l.filter.draw(s, 0, l.left+x, l.right, popup)
	if len(l.shown) == 0 && l.rows > 1 {
		s.Row(1, l.left, l.right).Fill(popup).Text(2, "Nothing matches", canvas.Over(popup, s.Styles.Muted))
	}
	labels := width / 3
	for _, it := range l.inView(l.rows - 1) {
		labels = max(labels, min(cells.Width(it.Label), width*2/3))
	}
	l.draw(s, 1, l.rows-1, l.left, l.right, labels+4)
	hint := "Type to narrow   Up, Down move   Esc closes"
	if below := len(l.shown) - (l.top + l.rows - 1); below > 0 {
		hint += "   PgDn shows " + strconv.Itoa(below) + " more"
	}
	s.bottom().Text(1, hint, canvas.Over(s.Styles.Page, s.Styles.Muted))
}

func (l *List) drawBorder(s Surface) {
	style := canvas.Over(s.Styles.Popup, s.Styles.Number)
	for y := range l.rows {
		s.Row(y, l.left-1, l.left).Text(0, "│", style)
		s.Row(y, l.right, l.right+1).Text(0, "│", style)
	}
	s.Row(l.rows, l.left-1, l.right+1).Text(0, "└"+strings.Repeat("─", max(0, l.right-l.left))+"┘", style)
}
