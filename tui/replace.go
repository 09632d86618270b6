package tui

// This file holds replace.

import (
	"context"
	"fmt"
	"slices"

	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/dialog"
	"github.com/coppice-parser/coppice/tui/internal/search"
)

func (e *editor) replace() {
	ignore := func(string) {}
	e.promptPattern("Replace", func(old string) {
		if !e.usePattern(search.Exact(old, e.finder.regular)) {
			return
		}
		e.finder.marking = true
		e.prompt("With", "", e.replaceWith).Cancelled = func() { e.finder.marking = false }
		if e.finder.regular {
			e.say("$1 is the first group")
		}
	}, ignore, ignore)
	e.say("Alt-R regex")
}

// replaceWith finds all the matches first, so that no replacement makes or hides one.
func (e *editor) replaceWith(with string) {
	pattern, src, newline, origin := e.finder.pattern, e.buffer.Text(), e.buffer.Newline(), e.buffer.Selection().Range().Start
	work(e, editPatience, func(ctx context.Context) (*replacement, error) {
		after := pattern.Replacements(ctx, src, text.Range{Start: origin, End: search.Whole(src).End}, with, newline)
		before := pattern.Replacements(ctx, src, text.Range{End: origin}, with, newline)
		if n := len(before); n > 0 && len(after) > 0 && before[n-1].End > after[0].Start {
			before = before[:n-1]
		}
		return &replacement{editor: e, after: after, before: before, total: len(after) + len(before)}, nil
	}, (*replacement).next)
}

// A replacement goes once through the text: from the cursor to the end, then from the start.
type replacement struct {
	*editor
	after, before []text.Edit // still to be offered, in the offsets of the text as it was
	growth        int         // by the edits of after that were made
	total, made   int
}

func (r *replacement) next() {
	if len(r.after) == 0 {
		r.after, r.before, r.growth = r.before, nil, 0
	}
	if len(r.after) > 0 {
		r.offer(r.shifted(r.after[0]))
		return
	}
	r.buffer.MoveTo(r.buffer.Cursor(), false)
	r.finder.marking = false
	if r.total == 0 {
		r.complain("Not found")
	} else {
		r.say("Made %s", count(r.made, "replacement"))
	}
}

func (r *replacement) shifted(edit text.Edit) text.Edit {
	return text.Edit{Start: edit.Start + r.growth, End: edit.End + r.growth, Text: edit.Text}
}

func (r *replacement) offer(edit text.Edit) {
	match := text.Range{Start: edit.Start, End: edit.End}
	r.absorb()
	r.selectMatch(match)
	r.ask(fmt.Sprintf("Replace this match? It is %d of %d", r.total-len(r.after)-len(r.before)+1, r.total),
		dialog.On("y", "replace", func() {
			r.buffer.Replace(match, edit.Text)
			r.after, r.growth, r.made = r.after[1:], r.growth+len(edit.Text)-(edit.End-edit.Start), r.made+1
			r.next()
		}),
		dialog.On("n", "skip", func() {
			r.after = r.after[1:]
			r.next()
		}),
		dialog.On("a", "replace all the rest", r.all))
}

func (r *replacement) all() {
	edits := slices.Grow(r.before, len(r.after))
	for _, edit := range r.after {
		edits = append(edits, r.shifted(edit))
	}
	r.buffer.MoveTo(r.buffer.Selection().Range().Start, false)
	r.buffer.Edit(edits...)
	r.after, r.before, r.made = nil, nil, r.made+len(edits)
	r.next()
}
