package tui

// This file keeps the tree following the text. The buffer is the truth: its
// text is always that of the parser's view with the pending edits applied.

import (
	"context"
	"slices"
	"time"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/paint"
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
	// holds back the keys behind it. Typing is no such key.
	commandPatience = 50
	// editPatience is the same for a key that edits, or finds the place for an edit, so that typing ahead does not drop it.
	editPatience = 500
	// maxPending is how far a tree may fall behind before it is cheaper to start afresh.
	maxPending = 4096
)

// A parse is the outcome of one run of the parser.
type parse struct {
	paint.Source
	took  time.Duration
	fresh bool
}

type parser struct {
	language *languages.Language // nil for plain text
	last     parse
	pending  []text.Edit
	taken    int // how many of them the task is parsing
	task     task.Task
	halted   bool   // cancelled or failed; the next edit tries again
	failure  error  // of the last run
	deferred func() // a command that waits for the tree
}

// restart forgets the tree, and takes up a language.
func (p *parser) restart(language *languages.Language) {
	p.task.Stop()
	*p = parser{language: language, task: p.task}
}

func (p *parser) note(edit text.Edit) {
	if p.halted = false; p.last.View != nil || p.task.Running() {
		p.pending = append(p.pending, edit)
	}
	if len(p.pending) > maxPending {
		p.restart(p.language)
	}
}

// current reports whether there is a tree of the text as it is now.
func (p *parser) current() bool { return p.last.View != nil && len(p.pending) == 0 }

func (p *parser) cancel() {
	p.task.Stop()
	p.halted, p.deferred = true, nil
}

// catchUp starts a parse if one is due, and gives it a moment. A new edit
// replaces a long re-parse, since it often closes the quote that made it long.
// A fresh parse is left to finish: no edit can make it shorter.
func (e *editor) catchUp() {
	e.absorb()
	p := &e.parser
	behind := p.task.Running()
	if p.language == nil || p.halted || p.current() || behind && (p.last.View == nil || p.taken == len(p.pending)) {
		return
	}
	if p.last.View == nil {
		p.pending = nil
	}
	language, old, edits, src := p.language, p.last.View, slices.Clone(p.pending), e.buffer.Text()
	p.taken = len(edits)
	reparse := e.reparse
	task.Start(&e.tasks, &p.task, func(ctx context.Context) (parse, error) {
		return reparse(ctx, language, old, edits, src)
	}, func(done parse, err error) {
		if p.failure = err; err != nil {
			p.halted, p.deferred = len(p.pending) == len(edits), nil
			return
		}
		p.last, p.pending = done, p.pending[len(edits):]
	})
	if !behind {
		e.tasks.Await(&p.task, 1)
	}
}

type parseFunc func(context.Context, *languages.Language, *highlight.View, []text.Edit, text.Rope) (parse, error)

func reparse(
	ctx context.Context, language *languages.Language, old *highlight.View, edits []text.Edit, src text.Rope,
) (done parse, err error) {
	began := time.Now()
	if done.fresh = old == nil; done.fresh {
		var doc *incremental.Document
		if doc, err = incremental.ParseRope(ctx, language.Grammar(), src); err == nil {
			done.View, err = highlight.New(language, doc)
		}
	} else if done.View, err = old.Edit(ctx, edits...); err == nil {
		done.Dirtied = done.View.Document().Reparsed()
	}
	if err != nil {
		return done, err
	}
	done.took = time.Since(began)
	done.Diagnostics = done.View.Document().Diagnostics()
	return done, nil
}

// typingPatience returns how many times the patience a key that types may wait for the tree: usually
// so many. A small text that parses quickly is late only when the machine is busy, or a query
// is read for the first time. Then a moment's wait is better than a line in the wrong place.
func (e *editor) typingPatience(usually int) int {
	const small = 256 << 10
	if last := e.parser.last; e.buffer.Text().Len() <= small && (last.fresh || last.took <= indentPatience*patience) {
		return commandPatience
	}
	return usually
}

// treeNow returns a view of the text as it is now, or nil if that would mean waiting.
func (e *editor) treeNow(times int) *highlight.View {
	e.catchUp()
	if e.tasks.Await(&e.parser.task, e.typingPatience(times)); !e.parser.current() {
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
		if e.notice, e.view.Following = (notice{}), true; err != nil {
			e.complain("%s", capitalized(err.Error()))
			return
		}
		act(answer)
	})
	e.say("Working…")
	e.tasks.Await(&e.command, times)
}
