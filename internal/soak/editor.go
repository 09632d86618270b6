// Package soak edits texts at random, and compares each result with a fresh
// parse: its nodes, its diagnostics and its spans. Tests and fuzz targets run it
// for a moment, and compare/cmd/soak for millions of edits.
//
// It reaches the parser by the public API alone, and opens no file but the texts that [ReadTexts] is asked for.
package soak

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/text"
)

// An editor holds a document, and checks every edit of it. After a fault it makes no more edits.
type editor struct {
	ctx    context.Context
	lang   *languages.Language
	now    *version
	fresh  map[string]*shown // by text, so that an undo needs no new parse
	counts Counts
	// repaints says whether Repaint is checked too, which costs a third parse.
	repaints bool
	refused  bool // some text has passed a limit of the parser
	fault    *caseError
}

// A version is a document with the edits that led to it.
type version struct {
	*shown
	before *version // nil for the text that was opened
	edits  []text.Edit
}

// Counts say what a run covered.
type Counts struct {
	Edits  int // each was compared with a fresh parse
	Parses int // the fresh parses; an edit that comes back to a text is compared with the earlier one
	Broken int // the edits that left a syntax error
	Bytes  int // of the texts after all edits
	Reused int // of those bytes, the ones that were not read again

	repairSteps int // the parser's steps in texts with an error, edited and fresh
}

// Add adds other to c.
func (c *Counts) Add(other Counts) {
	c.Edits += other.Edits
	c.Parses += other.Parses
	c.Broken += other.Broken
	c.Bytes += other.Bytes
	c.Reused += other.Reused
	c.repairSteps += other.repairSteps
}

// open starts on a text. If that passes a limit of the parser, the editor starts on an empty one.
func open(ctx context.Context, lang *languages.Language, src string) *editor {
	e := &editor{ctx: ctx, lang: lang, fresh: map[string]*shown{}, repaints: true}
	err := guarded(func() error {
		first, err := e.parse(src)
		if isLimit(err) {
			e.refused = true
			first, err = e.parse("")
		}
		e.now = &version{shown: first}
		return err
	})
	if err != nil {
		e.fault = &caseError{Case{Text: src}, err}
	}
	return e
}

func (e *editor) doc() *incremental.Document { return e.now.view.Document() }

func (e *editor) text() text.Rope { return e.doc().Text() }

// edit makes some edits in one step. A step that passes a limit of the parser is left out.
func (e *editor) edit(edits ...text.Edit) {
	if e.fault != nil || len(edits) == 0 {
		return
	}
	next := &version{before: e.now, edits: edits}
	err := guarded(func() (err error) {
		next.shown, err = e.compare(edits)
		return err
	})
	switch {
	case isLimit(err):
		e.refused = true
	case err != nil:
		e.fault = &caseError{next.history(), err}
	default:
		e.now = next
		e.count()
	}
}

// compare returns what edits make of the document, or the way in which that is wrong.
func (e *editor) compare(edits []text.Edit) (*shown, error) {
	src, err := e.text().Apply(edits...)
	if err != nil {
		return nil, err
	}
	want, err := e.parse(src.String())
	if err != nil {
		return nil, err
	}
	view, err := e.now.view.Edit(e.ctx, edits...)
	if err != nil {
		return nil, fmt.Errorf("the edit fails, and a fresh parse does not: %s", err.Error())
	}
	got, err := show(e.ctx, view)
	if err != nil {
		return nil, err
	}
	if err := got.differenceFrom(want); err != nil {
		return nil, err
	}
	if !e.repaints {
		return got, nil
	}
	return got, got.staleColor(e.ctx, e.now.shown, edits)
}

// parse returns the fresh parse of a text, which shares nothing with any edited document.
func (e *editor) parse(src string) (*shown, error) {
	if s := e.fresh[src]; s != nil {
		return s, nil
	}
	doc, err := incremental.ParseRope(e.ctx, e.lang.Grammar(), text.FromString(src))
	if err != nil {
		return nil, err
	}
	if err := wellFormed(doc); err != nil {
		return nil, err
	}
	view, err := highlight.New(e.lang, doc)
	if err != nil {
		return nil, err
	}
	e.counts.Parses++
	e.charge(doc)
	e.fresh[src], err = show(e.ctx, view)
	return e.fresh[src], err
}

func (e *editor) count() {
	e.counts.Edits++
	e.counts.Bytes += e.text().Len()
	e.counts.Reused += e.doc().Stats().Reused
	if e.doc().Root().HasError() {
		e.counts.Broken++
	}
	e.charge(e.doc())
}

// charge counts the steps that made a document, if it is broken.
func (e *editor) charge(doc *incremental.Document) {
	if doc.Root().HasError() {
		e.counts.repairSteps += doc.Stats().Steps
	}
}

// undoTo goes back to the text of an earlier version, by a step for each that was made since, or by one for all.
func (e *editor) undoTo(earlier *version, atOnce bool) {
	var undo []text.Edit
	for v := e.now; v != earlier; v = v.before {
		if undo = append(undo, v.undo()...); !atOnce {
			e.edit(undo...)
			undo = nil
		}
	}
	e.edit(undo...)
}

func (v *version) errors() int { return len(v.view.Document().Diagnostics()) }

// lastWithAtMost returns v or the latest version before it that has at most so many errors. There must be one.
func (v *version) lastWithAtMost(count int) *version {
	for v.errors() > count {
		v = v.before
	}
	return v
}

// undo returns the edits that take back the step to v.
func (v *version) undo() (undo []text.Edit) {
	src := v.before.view.Document().Text()
	for _, e := range v.edits {
		undo = append(undo, slip.Undo(src, e))
		src, _ = src.Apply(e) // it has been applied before
	}
	slices.Reverse(undo)
	return undo
}

// history returns the steps from the text that was opened to v.
func (v *version) history() (c Case) {
	for ; v.before != nil; v = v.before {
		c.Steps = append(c.Steps, v.edits)
	}
	slices.Reverse(c.Steps)
	c.Text = v.view.Document().Text().String()
	return c
}

// guarded turns a panic into an error, so that its case is reported like any other.
func guarded(f func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("panic: %v\n%s", r, debug.Stack())
		}
	}()
	return f()
}

func isLimit(err error) bool { return errors.As(err, new(*pegll.LimitError)) }
