package tui

// This file cuts, copies and pastes.

import (
	"strings"
	"time"

	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/dialog"
	"github.com/coppice-parser/coppice/tui/internal/input"
)

// maxExport is the most that is offered to the terminal's clipboard; terminals drop more.
const maxExport = 1 << 20

type clipboard struct {
	text  string
	lines bool // copied without a selection, so it is pasted above the cursor's line
}

// copied returns what cut and copy take.
func (e *editor) copied() text.Range {
	if e.buffer.Selection().Empty() {
		return e.buffer.WholeLine()
	}
	return e.buffer.Selection().Range()
}

func (e *editor) copy() {
	r := e.copied()
	if r.Start == r.End {
		return
	}
	s := e.buffer.Text().Slice(r.Start, r.End)
	e.clipboard = clipboard{s, e.buffer.Selection().Empty()}
	if len(s) <= maxExport {
		e.terminal.Screen.SetClipboard([]byte(s))
	}
}

func (e *editor) cut() {
	e.copy()
	e.buffer.Replace(e.copied(), "")
}

func (e *editor) pasteClipboard() {
	switch b := e.buffer; {
	case e.clipboard.text == "":
		e.say("Nothing has been copied here; the terminal's own paste brings text from outside")
	case e.clipboard.lines && b.Selection().Empty():
		b.PasteLines(e.clipboard.text)
	default:
		b.Replace(b.Selection().Range(), e.clipboard.text)
	}
}

// endPaste takes in what the terminal has pasted.
func (e *editor) endPaste() {
	pasted := string(e.pasted)
	e.pasting, e.pasted = false, nil
	if pasted != "" {
		e.interrupt()
		e.insert(pasted)
	}
}

// insert puts pasted text where the keys would go. None of it is a command.
func (e *editor) insert(pasted string) {
	switch e.dialog.(type) {
	case nil, *completion:
		e.dialog = nil
		e.buffer.Paste(pasted)
		e.indentation = e.indentation.Learning(e.buffer.Text())
	case *dialog.Question: // pasted text answers nothing
	default:
		if line := strings.TrimRight(pasted, "\r\n"); line != "" {
			e.dialog.Key(input.Key{Text: line}, e.dismiss)
		}
	}
}

// finishPaste is for an editor that must stop. It gives a paste a moment to end, since the shell would run the rest.
func (e *editor) finishPaste() {
	for deadline := time.After(editorGrace / 2); e.pasting; {
		select {
		case event := <-e.terminal.Events:
			if _, ok := event.(input.Paste); ok {
				e.handle(event)
			}
		case <-deadline:
			e.endPaste()
		}
	}
}
