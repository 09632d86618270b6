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

// maxPending is how far a tree may fall behind before it is cheaper to start afresh.
const maxPending = 4096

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
	slow     int    // how many parses in a row were too slow for typing to wait for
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
	p.halted = false
	if p.last.View != nil || p.task.Running() {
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
		p.failure = err
		if err != nil {
			p.halted, p.deferred = len(p.pending) == len(edits), nil
			return
		}
		p.last, p.pending = done, p.pending[len(edits):]
		if done.took <= indentPatience*patience {
			p.slow = 0
		} else {
			p.slow++
		}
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
	done.fresh = old == nil
	if done.fresh {
		done.View, err = parseAfresh(ctx, language, src)
	} else {
		done.View, err = old.Edit(ctx, edits...)
	}
	if err != nil {
		return done, err
	}
	if !done.fresh {
		done.Dirtied = done.View.Document().Reparsed()
	}
	done.took = time.Since(began)
	done.Diagnostics = done.View.Document().Diagnostics()
	return done, nil
}

func parseAfresh(ctx context.Context, language *languages.Language, src text.Rope) (*highlight.View, error) {
	doc, err := incremental.ParseRope(ctx, language.Grammar(), src)
	if err != nil {
		return nil, err
	}
	return highlight.New(language, doc)
}
