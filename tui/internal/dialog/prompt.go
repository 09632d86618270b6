package dialog

// This file asks for a line of text.

import (
	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/buffer"
	"github.com/coppice-parser/coppice/tui/internal/canvas"
	"github.com/coppice-parser/coppice/tui/internal/cells"
	"github.com/coppice-parser/coppice/tui/internal/input"
)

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
func (f field) key(k input.Key) bool {
	if m, ok := buffer.Motions[k.Name]; ok {
		f.Move(m, false)
	}
	switch k.Name {
	case "":
		f.Type(k.Text)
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
	}
	return len(f.TakeEdits()) > 0
}

// draw fills the cells of row y from left up to right, and keeps the cursor among them.
func (f field) draw(s Surface, y, left, right int, style highlight.Style) {
	out := s.Row(y, left, right)
	start, x := f.Cursor(), 0
	for start > 0 {
		before := cells.Before(f.Text(), start)
		x += cells.Width(f.Text().Slice(before, start))
		if x >= out.Width() {
			break
		}
		start = before
	}
	if !f.Selection().Empty() {
		style = canvas.Over(style, s.Styles.Selection)
	}
	x = out.Text(0, f.Text().Slice(start, f.Cursor()), style)
	out.Text(x, f.Text().Slice(f.Cursor(), f.Text().Len()), style)
	s.ShowCursor(left+x, y)
}

// A Prompt asks for a line of text. Its functions are optional.
type Prompt struct {
	Label     string
	Changed   func(string)
	Other     func(name string) // gets the keys that change nothing
	Cancelled func()

	field  field
	accept func(string)
}

// NewPrompt returns a prompt that gives its text to accept on Enter.
func NewPrompt(label, initial string, accept func(string)) *Prompt {
	return &Prompt{Label: label, field: newField(initial), accept: accept}
}

// Text returns the line as it is now.
func (p *Prompt) Text() string { return p.field.String() }

// Key edits the line.
func (p *Prompt) Key(k input.Key, dismiss func()) {
	switch {
	case cancels(k):
		dismiss()
		if p.Cancelled != nil {
			p.Cancelled()
		}
	case k.Name == "Enter":
		dismiss()
		p.accept(p.Text())
	case p.field.key(k):
		if p.Changed != nil {
			p.Changed(p.Text())
		}
	case p.Other != nil:
		p.Other(k.Name)
	}
}

// Draw uses the bottom row, with the surface's note at its right.
func (p *Prompt) Draw(s Surface) {
	out, style := s.bottom(), canvas.Over(s.Styles.Page, s.Styles.Muted)
	if s.Failure {
		style = canvas.Over(style, s.Styles.Failure)
	}
	note := cells.Shorten(s.Note, out.Width()/2)
	right := out.Width() - cells.Width(note) - 1
	out.Text(right, note, style)
	left := out.Text(1, p.Label+": ", canvas.Over(s.Styles.Page, s.Styles.Accent))
	p.field.draw(s, s.Height-1, left, right-1, s.Styles.Page)
}
