package tui

// This file holds the commands that work on names: definition, rename and completion.

import (
	"context"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/dialog"
	"github.com/coppice-parser/coppice/tui/internal/input"
)

// A jump is the last one to a definition, in offsets that follow edits.
type jump struct{ from, to int }

// goToDefinition goes through several definitions in turn, and from the last one back to where it started.
func (e *editor) goToDefinition() {
	cursor := e.buffer.Cursor()
	consult(e, editPatience, func(ctx context.Context, view *highlight.View) ([]text.Range, error) {
		return view.Definition(ctx, cursor)
	}, func(places []text.Range) {
		at := slices.IndexFunc(places, func(r text.Range) bool { return r.Start <= cursor && cursor <= r.End })
		arrived := at >= 0 && e.jump != nil && e.jump.to == places[at].Start
		switch {
		case len(places) == 0:
			e.complain("No definition in this file")
		case at+1 < len(places):
			if !arrived {
				e.jump = &jump{from: cursor}
			}
			e.jump.to = places[at+1].Start
			e.buffer.MoveTo(e.jump.to, false)
			if at+2 < len(places) {
				e.say("Definition %d of %d. The same key goes to the next", at+2, len(places))
			} else {
				e.say("The same key goes back")
			}
		case arrived:
			e.buffer.MoveTo(e.jump.from, false)
			e.jump = nil
		default:
			e.say("This is the definition")
		}
	})
}

func (e *editor) rename() {
	cursor := e.buffer.Cursor()
	consult(e, editPatience, func(ctx context.Context, view *highlight.View) (text.Range, error) {
		return view.PrepareRename(ctx, cursor)
	}, func(name text.Range) {
		old := e.buffer.Text().Slice(name.Start, name.End)
		e.prompt("Rename "+old+" to", old, func(s string) {
			if s != old {
				e.renameTo(name.Start, s)
			}
		})
	})
}

func (e *editor) renameTo(offset int, name string) {
	consult(e, editPatience, func(ctx context.Context, view *highlight.View) ([]text.Edit, error) {
		return view.Rename(ctx, offset, name)
	}, func(edits []text.Edit) {
		slices.Reverse(edits)
		e.buffer.Edit(edits...)
		e.say("Renamed in %s", count(len(edits), "place"))
	})
}

// A completion is an open menu of what can be typed. Keys that type or erase go on to the text, and narrow it.
type completion struct {
	*dialog.Menu
	all   []highlight.Completion
	asked int // the cursor, when they were found
}

// complete types the only completion, or else opens a menu.
func (e *editor) complete() {
	e.buffer.MoveTo(e.buffer.Selection().Range().End, false)
	cursor := e.buffer.Cursor()
	consult(e, editPatience, func(ctx context.Context, view *highlight.View) ([]highlight.Completion, error) {
		return view.Complete(ctx, cursor)
	}, func(all []highlight.Completion) {
		switch len(all) {
		case 0:
			e.say("Nothing to complete")
		case 1:
			e.accept(all[0])
		default:
			e.offer(all, cursor)
		}
	})
}

func (e *editor) accept(c highlight.Completion) {
	typed := text.Range{Start: c.Range.Start, End: max(c.Range.End, e.buffer.Cursor())}
	e.buffer.Replace(typed, c.Text)
	e.reindent(c.Text)
}

// offer opens a menu of the completions that still fit the text, if any do.
func (e *editor) offer(all []highlight.Completion, asked int) {
	var items []dialog.Item
	for i, c := range all {
		typed := e.buffer.Text().Slice(c.Range.Start, e.buffer.Cursor())
		if e.buffer.Cursor() >= asked && len(typed) <= len(c.Text) && strings.EqualFold(c.Text[:len(typed)], typed) {
			items = append(items, dialog.Item{Label: c.Text, Detail: c.Kind, Value: i})
		}
	}
	if len(items) > 0 {
		typed := e.buffer.Text().Slice(all[items[0].Value].Range.Start, e.buffer.Cursor())
		e.dialog = &completion{dialog.NewMenu(items, typed, func(it dialog.Item) { e.accept(all[it.Value]) }), all, asked}
	}
}

// completionKey closes the menu for any key that is not the menu's own, and lets that key do what it always does.
func (e *editor) completionKey(c *completion, k input.Key) {
	if c.Takes(k) {
		c.Key(k, e.dismiss)
		return
	}
	e.dismiss()
	e.key(k)
	if k.Text != "" || k.Name == "Backspace" {
		e.offer(c.all, c.asked)
	}
}
