package tui

// This file holds find and go to line.

import (
	"context"
	"regexp"
	"strconv"
	"strings"

	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/buffer"
	"github.com/coppice-parser/coppice/tui/internal/cells"
	"github.com/coppice-parser/coppice/tui/internal/dialog"
	"github.com/coppice-parser/coppice/tui/internal/search"
	"github.com/coppice-parser/coppice/tui/internal/task"
)

// maxSuggestion is the longest selection that is offered as the text to find.
const maxSuggestion = 200

type finder struct {
	pattern  search.Pattern
	regular  bool       // what is typed is a regular expression
	marking  bool       // show every match
	current  text.Range // the last match that was selected
	counting task.Task
}

// onMatch reports whether the selection is the match that was last found.
func (e *editor) onMatch() bool {
	return e.finder.marking && e.finder.current == e.buffer.Selection().Range()
}

func (e *editor) selectMatch(r text.Range) {
	e.buffer.Select(buffer.Selection{Anchor: r.Start, Cursor: r.End})
	e.finder.marking, e.finder.current, e.view.Following = true, e.buffer.Selection().Range(), true
}

func (e *editor) suggestion() string {
	r := e.buffer.Selection().Range()
	switch s := e.buffer.Text().Slice(r.Start, min(r.End, r.Start+maxSuggestion+1)); {
	case s == "" || len(s) > maxSuggestion || strings.ContainsAny(s, "\r\n"), e.finder.regular && e.onMatch():
		return e.finder.pattern.Text
	case e.finder.regular:
		return regexp.QuoteMeta(s)
	default:
		return s
	}
}

// promptPattern asks for something to look for. Alt-R switches between text and a regular expression; other keys go to other.
func (e *editor) promptPattern(label string, accept, changed, other func(string)) {
	f := &e.finder
	var p *dialog.Prompt
	relabel := func() {
		p.Label = label
		if f.regular {
			p.Label += " (regex)"
		}
	}
	p = e.prompt(label, e.suggestion(), accept)
	p.Changed, p.Cancelled = changed, func() { f.marking = false }
	p.Other = func(name string) {
		if name != "Alt-R" {
			other(name)
			return
		}
		f.regular = !f.regular
		relabel()
		changed(p.Text())
	}
	relabel()
}

// usePattern takes what [search.Smart] or [search.Exact] gives, and reports whether there is something to look for.
func (e *editor) usePattern(p search.Pattern, err error) bool {
	e.finder.pattern = p
	if err != nil {
		e.complain("Regex: %v", err)
	}
	return p.Text != ""
}

var findKeys = map[string]int{"Down": 1, "F3": 1, "Ctrl-F": 1, "Up": -1, "Shift-F3": -1}

// find searches as one types, from where the cursor was.
func (e *editor) find() {
	f, origin := &e.finder, e.buffer.Selection().Range().Start
	f.pattern, _ = search.Smart(e.suggestion(), f.regular) // Enter tells of a mistake
	sought := false
	e.promptPattern("Find", func(s string) {
		switch {
		case !e.usePattern(search.Smart(s, f.regular)):
		case sought && e.onMatch():
			e.countMatches("")
		default:
			e.findAgain(1)
		}
	}, func(s string) {
		e.buffer.MoveTo(origin, false)
		sought, f.marking = true, false
		if e.usePattern(search.Smart(s, f.regular)) {
			e.seek(1, indentPatience)
		}
	}, func(name string) {
		if direction, ok := findKeys[name]; ok && f.pattern.Text != "" {
			sought = true
			e.findAgain(direction)
		}
	})
	f.marking = true
	e.say("Down next, Up previous, Alt-R regex")
}

func (e *editor) findAgain(direction int) {
	if e.finder.pattern.Text == "" {
		e.find()
		return
	}
	e.seek(direction, editPatience)
}

// seek selects the next match, and holds back later keys for so many times the patience.
func (e *editor) seek(direction, times int) {
	type outcome struct {
		match          text.Range
		wrapped, found bool
	}
	pattern, src, from := e.finder.pattern, e.buffer.Text(), e.buffer.Selection().Range()
	if e.onMatch() && from.Start == from.End { // or else the same empty match is found again
		from.End = max(from.End+1, cells.After(src, from.End))
	}
	work(e, times, func(ctx context.Context) (o outcome, _ error) {
		o.match, o.wrapped, o.found = pattern.Next(ctx, src, from, direction)
		return o, nil
	}, func(o outcome) {
		if !o.found {
			e.complain("Not found")
			return
		}
		e.selectMatch(o.match)
		if o.wrapped {
			e.countMatches("Wrapped around: ")
		} else {
			e.countMatches("")
		}
	})
}

// countMatches holds back no key.
func (e *editor) countMatches(before string) {
	pattern, src, at := e.finder.pattern, e.buffer.Text(), e.finder.current.Start
	e.say("%s… of …", before)
	task.Start(&e.tasks, &e.finder.counting, func(ctx context.Context) (counts [2]int, _ error) {
		counts[0], counts[1] = pattern.Count(ctx, src, at)
		return counts, nil
	}, func(counts [2]int, _ error) { e.say("%s%d of %d", before, counts[0], counts[1]) })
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
		e.moveToPlace(line, column)
	})
	e.say("1 to %d", e.buffer.Text().LineCount())
}

// moveToPlace counts from 1, and goes to the nearest place that there is.
func (e *editor) moveToPlace(line, column int) {
	src := e.buffer.Text()
	at := text.Position{Line: min(max(line, 1), src.LineCount()) - 1, Column: min(max(column, 1)-1, src.Len())}
	e.buffer.MoveTo(src.Offset(at, text.Runes), false)
}
