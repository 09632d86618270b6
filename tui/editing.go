package tui

// This file holds the commands that type, cut and paste.

import (
	"context"
	"strings"
	"time"

	"github.com/gdamore/tcell/v2"

	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/buffer"
)

const (
	// pasteTimeout ends a paste whose closing bracket never came.
	pasteTimeout = 3 * time.Second
	// maxExport is the most that is offered to the terminal's clipboard; terminals drop more.
	maxExport = 1 << 20
)

// typeText also lines a closing bracket up with its opener, if it starts a line.
func (e *editor) typeText(s string) {
	b := e.buffer
	b.Type(s)
	at := b.Cursor() - len(s)
	if !strings.ContainsAny(s, ")]}") || !b.StartsLine(at) {
		return
	}
	if here, other, ok := e.bracketNow(at); ok && here.Start == at && other.Start < at {
		b.Reindent(b.Indentation(other.Start))
	}
}

// newLine indents by the tree, or like the line before while the tree is behind.
func (e *editor) newLine() {
	b := e.buffer
	at := b.Selection().Range().Start
	if here, other, ok := e.bracketNow(at); ok && b.Selection().Empty() &&
		(here.Start == at && other.End == at || here.End == at && other.Start == at) {
		b.Open()
		return
	}
	indent := b.Indentation(at)
	if view := e.treeNow(); view != nil {
		unit := b.Unit()
		indentation := func(context.Context) (string, error) { return view.Indentation(at, unit), nil }
		start(&e.tasks, &e.command, indentation, func(byTree string, err error) {
			if err == nil {
				indent = byTree
			}
		})
		e.tasks.await(&e.command, indentPatience)
		e.command.stop()
	}
	b.Break(indent)
}

// bracketNow matches a bracket, unless that would mean waiting.
func (e *editor) bracketNow(offset int) (here, other text.Range, ok bool) {
	if e.treeNow() == nil {
		return here, other, false
	}
	e.matchBrackets(offset)
	e.tasks.await(&e.decor.matching, indentPatience)
	pair := e.decor.brackets
	if len(pair) == 0 {
		return here, other, false
	}
	if offset >= pair[1].Start {
		return pair[1].Range, pair[0].Range, true
	}
	return pair[0].Range, pair[1].Range, true
}

func (e *editor) undo() {
	if !e.buffer.Undo() {
		e.say("Nothing to undo")
	}
}

func (e *editor) redo() {
	if !e.buffer.Redo() {
		e.say("Nothing to redo")
	}
}

func (e *editor) selectAll() { e.buffer.Select(buffer.Selection{Cursor: e.buffer.Text().Len()}) }

// escape does the first of these that applies: it deselects, cancels a parse, or closes the panel.
func (e *editor) escape() {
	switch {
	case !e.buffer.Selection().Empty() || e.marking:
		e.buffer.MoveTo(e.buffer.Cursor(), false)
		e.marking = false
	case e.parser.task.running():
		e.parser.cancel()
	default:
		e.panel.open = false
	}
}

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
	e.clipboard = clipboard{s, e.buffer.Selection().Empty() && strings.ContainsAny(s[len(s)-1:], "\r\n")}
	if len(s) <= maxExport {
		e.screen.SetClipboard([]byte(s))
	}
}

func (e *editor) cut() {
	e.copy()
	e.buffer.Replace(e.copied(), "")
}

func (e *editor) pasteClipboard() {
	b := e.buffer
	switch cursor := b.Cursor(); {
	case e.clipboard.text == "":
		e.say("Nothing has been copied here; the terminal's own paste brings text from outside")
	case e.clipboard.lines && b.Selection().Empty():
		start := b.LineAt(cursor).Start
		b.Replace(text.Range{Start: start, End: start}, e.clipboard.text)
		b.MoveTo(cursor+len(e.clipboard.text), false)
	default:
		b.Replace(b.Selection().Range(), e.clipboard.text)
	}
}

// A paste gathers the keys between a terminal's paste brackets. None of them is a command.
type paste struct {
	active bool
	text   []byte
	last   time.Time
}

func (p *paste) add(event *tcell.EventKey) {
	p.last = event.When()
	switch key := event.Key(); {
	case key == tcell.KeyRune:
		if event.Modifiers()&tcell.ModAlt != 0 {
			p.text = append(p.text, '\x1b')
		}
		p.text = append(p.text, string(event.Rune())...)
	case key >= tcell.KeyCtrlSpace && key <= tcell.KeyCtrlUnderscore:
		p.text = append(p.text, byte(key-tcell.KeyCtrlSpace))
	case key <= tcell.KeyDEL:
		p.text = append(p.text, byte(key))
	}
}

func (e *editor) endPaste() {
	pasted := string(e.paste.text)
	if e.paste = (paste{}); pasted == "" {
		return
	}
	e.interrupt()
	switch e.dialog.(type) {
	case nil:
		e.buffer.Paste(pasted)
	case *question: // pasted text answers nothing
	default:
		e.dialog.key(e, keystroke{text: strings.TrimRight(pasted, "\r\n")})
	}
}
