package tui

// This file decides how long a key waits for the tree, and for the answers to its questions.

import (
	"context"
	"time"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/tui/internal/task"
)

const (
	// patience is how long a frame waits for a task. Nearly all finish well
	// within it, so that a key gives one frame and nothing flickers.
	patience = 3 * time.Millisecond
	// indentPatience, times patience, is how long a new line waits to be
	// indented by the tree: less than one refresh of a display.
	indentPatience = 5
	// commandPatience, times patience, is how long a key that needs the tree
	// holds back the keys behind it.
	commandPatience = 50
	// editPatience is the same for a key that edits, or finds the place for an edit, so that typing ahead does not drop it.
	editPatience = 500
)

// typingPatience returns how many times the patience a key that types may wait for the tree: usually
// so many. A small text that parses quickly is late only when the machine is busy, or a query
// is read for the first time. Then a moment's wait is better than a line in the wrong place.
func (e *editor) typingPatience(usually int) int {
	const small, tolerated = 256 << 10, 2
	if e.buffer.Text().Len() <= small && e.parser.slow <= tolerated {
		return commandPatience
	}
	return usually
}

// treeNow returns a view of the text as it is now, or nil if that would mean waiting.
func (e *editor) treeNow(times int) *highlight.View {
	e.catchUp()
	e.tasks.Await(&e.parser.task, e.typingPatience(times))
	if !e.parser.current() {
		e.parser.slow++
		return nil
	}
	return e.parser.last.View
}

// glance asks the tree a question for a key that types, and does without the answer if it is late.
func glance[T any](e *editor, times int, ask func(context.Context, *highlight.View) (T, error)) (answer T, ok bool) {
	view := e.treeNow(times)
	if view == nil {
		return answer, false
	}
	task.Start(&e.tasks, &e.command, func(ctx context.Context) (T, error) { return ask(ctx, view) }, func(given T, err error) {
		if err == nil {
			answer, ok = given, true
		}
	})
	e.tasks.Await(&e.command, e.typingPatience(indentPatience))
	e.command.Stop()
	return answer, ok
}

// withTree runs a command once the tree is current, unless another key comes first.
func (e *editor) withTree(times int, command func()) {
	p := &e.parser
	p.halted = p.halted && p.failure != nil
	e.catchUp()
	e.tasks.Await(&p.task, times)
	switch {
	case p.current():
		command()
	case p.language == nil || p.halted:
		e.complain("That needs a syntax tree, and this is plain text")
	default:
		p.deferred = command
		e.say("Waiting for the parse…")
	}
}

// consult asks the current tree a question in the background, and acts on the answer.
func consult[T any](e *editor, times int, ask func(context.Context, *highlight.View) (T, error), act func(T)) {
	e.withTree(times, func() {
		view := e.parser.last.View
		work(e, times, func(ctx context.Context) (T, error) { return ask(ctx, view) }, act)
	})
}

// work runs a command in the background, and holds back later keys for so many
// times the patience. It acts on the answer unless such a key comes first.
func work[T any](e *editor, times int, ask func(context.Context) (T, error), act func(T)) {
	task.Start(&e.tasks, &e.command, ask, func(answer T, err error) {
		e.notice, e.view.Following = (notice{}), true
		if err != nil {
			e.complain("%s", capitalized(err.Error()))
			return
		}
		act(answer)
	})
	e.say("Working…")
	e.tasks.Await(&e.command, times)
}
