package tui

// This file holds the commands that type and indent.

import (
	"context"
	"strings"

	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/buffer"
	"github.com/coppice-parser/coppice/tui/internal/task"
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
		b.Open(e.unit())
		return
	}
	indent := b.Indentation(at)
	if view := e.treeNow(); view != nil {
		unit := e.unit()
		indentation := func(context.Context) (string, error) { return view.Indentation(at, unit), nil }
		task.Start(&e.tasks, &e.command, indentation, func(byTree string, err error) {
			if err == nil {
				indent = byTree
			}
		})
		e.tasks.Await(&e.command, indentPatience)
		e.command.Stop()
	}
	b.Break(indent)
}

// unit returns one level of indentation at the cursor.
func (e *editor) unit() string {
	return e.indentation.Unit(func() string {
		if e.parser.language == nil {
			return ""
		}
		return e.parser.language.Grammar().IndentUnit()
	})
}

// bracketNow matches a bracket, unless that would mean waiting.
func (e *editor) bracketNow(offset int) (here, other text.Range, ok bool) {
	if e.treeNow() == nil {
		return here, other, false
	}
	e.matchBrackets(offset)
	e.tasks.Await(&e.decor.matching, indentPatience)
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
	case !e.buffer.Selection().Empty() || e.finder.marking:
		e.buffer.MoveTo(e.buffer.Cursor(), false)
		e.finder.marking = false
	case e.parser.task.Running():
		e.parser.cancel()
	default:
		e.panel.open = false
	}
}
