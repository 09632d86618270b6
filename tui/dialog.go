package tui

// This file holds the dialogs of the bottom line.

import (
	"strings"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/buffer"
	"github.com/coppice-parser/coppice/tui/internal/canvas"
	"github.com/coppice-parser/coppice/tui/internal/cells"
)

// A dialog takes the keys while it is open. Esc closes it.
type dialog interface {
	key(e *editor, k keystroke)
	draw(e *editor)
}

// A question is answered with one letter. Other keys do nothing.
type question struct {
	text    string
	answers []answer
}

type answer struct {
	letter, meaning string
	act             func()
}

func (e *editor) ask(text string, answers ...answer) { e.dialog = &question{text, answers} }

func (q *question) key(e *editor, k keystroke) {
	if k.name == "Esc" || k.name == "Ctrl-C" {
		e.dialog = nil
	}
	for _, a := range q.answers {
		if strings.EqualFold(k.text, a.letter) {
			e.dialog = nil
			a.act()
		}
	}
}

// draw puts the question in place of the status line, so that the answers always have room.
func (q *question) draw(e *editor) {
	e.canvas.Row(e.view.height, 0, e.canvas.Width).Fill(e.styles.chosen).Text(1, shorten(q.text, e.canvas.Width-1), e.styles.chosen)
	out, x, accent := e.bottomRow(), 1, canvas.Over(e.styles.page, e.styles.accent)
	for _, a := range q.answers {
		x = out.Text(out.Text(x, a.letter, accent), " "+a.meaning+"   ", e.styles.page)
	}
	out.Text(out.Text(x, "Esc", accent), " cancel", e.styles.page)
}

// A field is one line of input, with the editor's own keys.
type field struct{ *buffer.Buffer }

// newField selects its text, so that typing replaces it.
func newField(s string) field {
	f := field{buffer.New(text.FromString(s))}
	f.Select(buffer.Selection{Cursor: len(s)})
	return f
}

func (f field) String() string { return f.Text().String() }

// key reports whether the text changed.
func (f field) key(e *editor, k keystroke) bool {
	if m, ok := motions[k.name]; ok {
		f.Move(m, false)
	}
	switch k.name {
	case "":
		f.Type(k.text)
	case "Tab":
		f.Type("\t")
	case "Backspace":
		f.Erase(buffer.Left)
	case "Delete":
		f.Erase(buffer.Right)
	case "Ctrl-W", "Alt-Backspace", "Ctrl-Backspace":
		f.Erase(buffer.WordLeft)
	case "Ctrl-A":
		f.Select(buffer.Selection{Cursor: f.Text().Len()})
	case "Ctrl-U":
		f.Replace(text.Range{End: f.Text().Len()}, "")
	case "Ctrl-V":
		f.Type(e.clipboard.text)
	}
	return len(f.TakeEdits()) > 0
}

// draw fills the cells of row y from left up to right, and keeps the cursor among them.
func (f field) draw(e *editor, y, left, right int, style highlight.Style) {
	out := e.canvas.Row(y, left, right)
	start, x := f.Cursor(), 0
	for start > 0 {
		before := cells.Before(f.Text(), start)
		if x += cells.Width(f.Text().Slice(before, start)); x >= out.Width() {
			break
		}
		start = before
	}
	if !f.Selection().Empty() {
		style = canvas.Over(style, e.styles.selection)
	}
	x = out.Text(0, f.Text().Slice(start, f.Cursor()), style)
	out.Text(x, f.Text().Slice(f.Cursor(), f.Text().Len()), style)
	e.screen.ShowCursor(left+x, y)
}

// A prompt asks for a line of text.
type prompt struct {
	label   string
	field   field
	accept  func(string)
	changed func(string)      // optional
	other   func(name string) // optional; gets the keys that change nothing
}

func (e *editor) prompt(label, initial string, accept func(string)) *prompt {
	p := &prompt{label: label, field: newField(initial), accept: accept}
	e.dialog = p
	return p
}

func (p *prompt) key(e *editor, k keystroke) {
	switch k.name {
	case "Esc", "Ctrl-C":
		e.dialog, e.marking = nil, false
	case "Enter":
		e.dialog = nil
		p.accept(p.field.String())
	default:
		if changed := p.field.key(e, k); changed && p.changed != nil {
			p.changed(p.field.String())
		} else if !changed && p.other != nil {
			p.other(k.name)
		}
	}
}

func (p *prompt) draw(e *editor) {
	out, style := e.bottomRow(), canvas.Over(e.styles.page, e.styles.muted)
	if e.notice.failure {
		style = canvas.Over(style, e.styles.failure)
	}
	note := shorten(e.notice.text, out.Width()/2)
	right := out.Width() - cells.Width(note) - 1
	out.Text(right, note, style)
	left := out.Text(1, p.label+": ", canvas.Over(e.styles.page, e.styles.accent))
	p.field.draw(e, e.canvas.Height-1, left, right-1, e.styles.page)
}
