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
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// maxPending is how far a tree may fall behind before it is cheaper to start afresh.
const maxPending = 4096

// A parse is the outcome of one run of the parser.
type parse struct {
	view        *highlight.View
	diagnostics []syntax.Diagnostic
	dirtied     []text.Range // none after a fresh parse
	took        time.Duration
	fresh       bool
}

type parser struct {
	language *languages.Language // nil for plain text
	last     parse
	pending  []text.Edit
	taken    int // how many of them the task is parsing
	task     task
	halted   bool   // cancelled or failed; the next edit tries again
	failure  error  // of the last run
	deferred func() // a command that waits for the tree
}

// restart forgets the tree, and takes up a language.
func (p *parser) restart(language *languages.Language) {
	p.task.stop()
	*p = parser{language: language, task: p.task}
}

func (p *parser) note(edit text.Edit) {
	if p.halted = false; p.last.view != nil || p.task.running() {
		p.pending = append(p.pending, edit)
	}
	if len(p.pending) > maxPending {
		p.restart(p.language)
	}
}

// current reports whether there is a tree of the text as it is now.
func (p *parser) current() bool { return p.last.view != nil && len(p.pending) == 0 }

func (p *parser) cancel() {
	p.task.stop()
	p.halted, p.deferred = true, nil
}

// catchUp starts a parse if one is due, and gives it a moment. A new edit
// replaces a long re-parse, since it often closes the quote that made it long.
// A fresh parse is left to finish: no edit can make it shorter.
func (e *editor) catchUp() {
	e.absorb()
	p := &e.parser
	behind := p.task.running()
	if p.language == nil || p.halted || p.current() || behind && (p.last.view == nil || p.taken == len(p.pending)) {
		return
	}
	if p.last.view == nil {
		p.pending = nil
	}
	language, old, edits, src := p.language, p.last.view, slices.Clone(p.pending), e.buffer.Text()
	p.taken = len(edits)
	reparse := e.reparse
	start(&e.tasks, &p.task, func(ctx context.Context) (parse, error) {
		return reparse(ctx, language, old, edits, src)
	}, func(done parse, err error) {
		if p.failure = err; err != nil {
			p.halted, p.deferred = len(p.pending) == len(edits), nil
			return
		}
		p.last, p.pending = done, p.pending[len(edits):]
	})
	if !behind {
		e.tasks.await(&p.task, 1)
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
			done.view, err = highlight.New(language, doc)
		}
	} else if done.view, err = old.Edit(ctx, edits...); err == nil {
		done.dirtied = done.view.Document().Reparsed()
	}
	if err != nil {
		return done, err
	}
	done.took = time.Since(began)
	done.diagnostics = done.view.Document().Diagnostics()
	return done, nil
}

// treeNow returns a view of the text as it is now, or nil if that would mean waiting.
func (e *editor) treeNow() *highlight.View {
	e.catchUp()
	if e.tasks.await(&e.parser.task, indentPatience); !e.parser.current() {
		return nil
	}
	return e.parser.last.view
}

// withTree runs a command once the tree is current, unless another key comes first.
func (e *editor) withTree(command func()) {
	p := &e.parser
	p.halted = p.halted && p.failure != nil
	e.catchUp()
	e.tasks.await(&p.task, commandPatience)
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
func consult[T any](e *editor, ask func(context.Context, *highlight.View) (T, error), act func(T)) {
	e.withTree(func() {
		view := e.parser.last.view
		start(&e.tasks, &e.command, func(ctx context.Context) (T, error) { return ask(ctx, view) }, func(answer T, err error) {
			if e.notice, e.view.following = (notice{}), true; err != nil {
				e.complain("%v", err)
				return
			}
			act(answer)
		})
		e.say("Working…")
		e.tasks.await(&e.command, commandPatience)
	})
}
