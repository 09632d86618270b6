package tui

// This file holds find, replace and go to line.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/buffer"
)

// maxSuggestion is the longest selection that is offered as the text to find.
const maxSuggestion = 200

func (e *editor) suggestion() string {
	if r := e.buffer.Selection().Range(); r.Start < r.End && r.End-r.Start <= maxSuggestion {
		if s := e.buffer.Selected(); !strings.ContainsAny(s, "\r\n") {
			return s
		}
	}
	return e.search.Text
}

func (e *editor) selectRange(r text.Range) {
	e.buffer.Select(buffer.Selection{Anchor: r.Start, Cursor: r.End})
}

// find searches as one types, from where the cursor was.
func (e *editor) find() {
	origin, sought := e.buffer.Selection().Range().Start, false
	e.search, e.marking = buffer.Smart(e.suggestion()), true
	p := e.prompt("Find", e.search.Text, func(s string) {
		if s != "" && (!sought || e.buffer.Selection().Empty()) {
			e.findAgain(1)
		}
	})
	p.changed = func(s string) {
		e.search, sought = buffer.Smart(s), true
		if e.buffer.MoveTo(origin, false); s != "" {
			e.findAgain(1)
		}
	}
	p.other = func(name string) {
		if direction, ok := findKeys[name]; ok && e.search.Text != "" {
			sought = true
			e.findAgain(direction)
		}
	}
	e.say("Down next, Up previous")
}

var findKeys = map[string]int{"Down": 1, "F3": 1, "Ctrl-F": 1, "Up": -1, "Shift-F3": -1}

func (e *editor) findAgain(direction int) {
	if e.search.Text == "" {
		e.find()
		return
	}
	src, selected := e.buffer.Text(), e.buffer.Selection().Range()
	seek, near, far := e.search.First, text.Range{Start: selected.End, End: src.Len()}, text.Range{End: selected.End}
	if direction < 0 {
		seek, near, far = e.search.Last, text.Range{End: selected.Start}, text.Range{Start: selected.Start, End: src.Len()}
	}
	match, ok := seek(src, near)
	if !ok {
		if match, ok = seek(src, far); !ok {
			e.complain("Not found")
			return
		}
		e.say("Wrapped around")
	}
	e.marking = true
	e.selectRange(match)
}

func (e *editor) replace() {
	e.prompt("Replace", e.suggestion(), func(old string) {
		if old == "" {
			return
		}
		e.search, e.marking = buffer.Pattern{Text: old}, true
		e.prompt("With", "", func(with string) {
			origin := e.buffer.Selection().Range().Start
			r := replacement{editor: e, with: with, todo: []text.Range{{Start: origin, End: e.buffer.Text().Len()}, {End: origin - len(old) + 1}}}
			r.next()
		})
	})
}

// A replacement goes once through the text: from the cursor to the end, then from the start.
type replacement struct {
	*editor
	with       string
	todo       []text.Range // where matches may still start
	seen, made int
}

func (r *replacement) next() {
	for ; len(r.todo) > 0; r.todo = r.todo[1:] {
		if match, ok := r.search.First(r.buffer.Text(), r.todo[0]); ok {
			r.offer(match)
			return
		}
	}
	r.buffer.MoveTo(r.buffer.Cursor(), false)
	if r.marking = false; r.seen == 0 {
		r.complain("Not found")
	} else {
		r.say("Made %s", count(r.made, "replacement"))
	}
}

func (r *replacement) offer(match text.Range) {
	r.absorb()
	r.selectRange(match)
	r.seen, r.marking = r.seen+1, true
	r.ask("Replace this match?",
		answer{"y", "replace", func() {
			r.buffer.Replace(match, r.with)
			r.todo[0] = text.Range{Start: match.Start + len(r.with), End: r.todo[0].End + len(r.with) - len(r.search.Text)}
			r.made++
			r.next()
		}},
		answer{"n", "skip", func() {
			r.todo[0].Start = match.End
			r.next()
		}},
		answer{"a", "replace all the rest", func() {
			slices.Reverse(r.todo)
			r.made += r.buffer.ReplaceAll(r.search, r.with, r.todo...)
			r.todo = nil
			r.next()
		}})
}

func (e *editor) goToLine() {
	e.prompt("Go to line", "", func(s string) {
		lineText, columnText, hasColumn := strings.Cut(strings.TrimSpace(s), ":")
		line, err := strconv.Atoi(lineText)
		column := 1
		if err == nil && hasColumn {
			column, err = strconv.Atoi(columnText)
		}
		if err != nil || line < 1 || column < 1 {
			e.complain("%q is not a line: give LINE or LINE:COLUMN, from 1", s)
			return
		}
		src := e.buffer.Text()
		e.buffer.MoveTo(src.Offset(text.Position{Line: min(line, src.LineCount()) - 1, Column: min(column-1, src.Len())}, text.Runes), false)
	})
	e.say("1 to %d", e.buffer.Text().LineCount())
}
