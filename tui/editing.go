package tui

// This file holds the commands that type, indent and comment.

import (
	"cmp"
	"context"
	"strings"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/buffer"
	"github.com/coppice-parser/coppice/tui/internal/comment"
	"github.com/coppice-parser/coppice/tui/internal/indentation"
)

// maxMoving is how far into a line a typed character may still move it.
const maxMoving = 256

func (e *editor) typeText(s string) {
	e.buffer.Type(s)
	e.reindent(s)
}

// reindent moves the cursor's line if what was just typed calls for that, as a closer, "else" or "case" does.
func (e *editor) reindent(typed string) {
	b, cursor, times := e.buffer, e.buffer.Cursor(), 1
	if cursor-b.LineAt(cursor).Start > maxMoving {
		return
	}
	if strings.ContainsAny(typed, ")]}:") {
		times = indentPatience
	}
	style := e.indentation
	edit, _ := glance(e, times, func(ctx context.Context, view *highlight.View) (*text.Edit, error) {
		edit, moves, err := view.Reindent(ctx, cursor, unitAt(ctx, style, view, cursor))
		if !moves {
			return nil, err
		}
		return &edit, err
	})
	if edit != nil {
		b.Amend(*edit)
	}
}

// newLine indents by the tree, or like the line before while the tree is behind.
func (e *editor) newLine() {
	b, style := e.buffer, e.indentation
	at := b.Selection().Range().Start
	if here, other, ok := e.bracketNow(at); ok && b.Selection().Empty() &&
		(here.Start == at && other.End == at || here.End == at && other.Start == at) {
		b.Open(e.unit())
		return
	}
	indent, ok := glance(e, indentPatience, func(ctx context.Context, view *highlight.View) (string, error) {
		return view.IndentationContext(ctx, at, unitAt(ctx, style, view, at))
	})
	if !ok {
		indent = b.Indentation(at)
	}
	b.Break(indent)
}

// unit returns one level of indentation at the cursor.
func (e *editor) unit() string {
	return e.indentation.Unit(func() string {
		if e.parser.language == nil {
			return ""
		}
		cursor := e.buffer.Cursor()
		unit, _ := glance(e, indentPatience, func(ctx context.Context, view *highlight.View) (string, error) {
			return indentation.OfLanguageAt(ctx, view, cursor), nil
		})
		return cmp.Or(unit, e.parser.language.Grammar().IndentUnit())
	})
}

// unitAt is unit for a task.
func unitAt(ctx context.Context, style indentation.Style, view *highlight.View, offset int) string {
	return style.Unit(func() string { return indentation.OfLanguageAt(ctx, view, offset) })
}

func (e *editor) toggleComment() {
	b := e.buffer
	first, last := b.SelectedLines()
	_, last = b.Shown(last)
	consult(e, editPatience, func(ctx context.Context, view *highlight.View) ([]text.Edit, error) {
		return comment.Toggle(ctx, view, first, last)
	}, func(edits []text.Edit) {
		opener, before := edits[0], b.Selection()
		b.Edit(edits...)
		if before == buffer.At(opener.Start) { // typing goes on inside the comment
			b.MoveTo(opener.Start+len(opener.Text), false)
		}
	})
}

// bracketNow matches a bracket, unless that would mean waiting.
func (e *editor) bracketNow(offset int) (here, other text.Range, ok bool) {
	if e.treeNow(indentPatience) == nil {
		return here, other, false
	}
	e.matchBrackets(offset)
	e.tasks.Await(&e.decor.matching, e.typingPatience(indentPatience))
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
