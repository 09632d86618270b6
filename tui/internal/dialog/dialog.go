// Package dialog has the questions, prompts and lists that take the editor's
// keys for a while. They draw on a canvas, and know nothing of the text being edited.
package dialog

import (
	"strings"

	"github.com/coppice-parser/coppice/tui/internal/canvas"
	"github.com/coppice-parser/coppice/tui/internal/cells"
	"github.com/coppice-parser/coppice/tui/internal/input"
	"github.com/coppice-parser/coppice/tui/internal/palette"
)

// A Dialog takes the keys while it is open. Esc closes it.
type Dialog interface {
	// Key calls dismiss, if the key closes the dialog, before anything that could open another.
	Key(k input.Key, dismiss func())
	Draw(s Surface)
}

// A Surface is what a dialog draws on.
type Surface struct {
	*canvas.Canvas
	Styles   *palette.Palette
	TextRows int // above the status line
	Note     string
	Failure  bool // of the note
}

// bottom returns the last row, blank.
func (s Surface) bottom() canvas.Row { return s.Row(s.Height-1, 0, s.Width).Fill(s.Styles.Page) }

func cancels(k input.Key) bool { return k.Name == "Esc" || k.Name == "Ctrl-C" }

// A Question is answered with one letter. Other keys do nothing.
type Question struct {
	Text    string
	Answers []Answer
}

// An Answer is a letter, and what it does.
type Answer struct {
	letter, meaning string
	act             func()
}

// On returns the answer of a letter.
func On(letter, meaning string, act func()) Answer { return Answer{letter, meaning, act} }

// Key acts on an answer.
func (q *Question) Key(k input.Key, dismiss func()) {
	if cancels(k) {
		dismiss()
	}
	for _, a := range q.Answers {
		if strings.EqualFold(k.Text, a.letter) {
			dismiss()
			a.act()
		}
	}
}

// Draw puts the question in place of the status line, so that the answers always have room.
func (q *Question) Draw(s Surface) {
	s.HideCursor()
	s.Row(s.TextRows, 0, s.Width).Fill(s.Styles.Chosen).Text(1, cells.Shorten(q.Text, s.Width-1), s.Styles.Chosen)
	out, x, accent := s.bottom(), 1, canvas.Over(s.Styles.Page, s.Styles.Accent)
	for _, a := range q.Answers {
		x = out.Text(out.Text(x, a.letter, accent), " "+a.meaning+"   ", s.Styles.Page)
	}
	out.Text(out.Text(x, "Esc", accent), " cancel", s.Styles.Page)
}
