package queries

// This file runs searches, and puts what they find in the form that callers see.

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"sync"

	"github.com/coppice-parser/coppice/queries/internal/match"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// Captures yields the captures at and below n whose nodes touch the range, in
// preorder, and on one node in the order of the patterns. A node that several
// matches of a pattern capture under one name comes once. Pass n.Range() for all.
//
// An error is yielded last: a [*LimitError], the context's, or one for a tree
// of another grammar.
func (q *Query) Captures(ctx context.Context, n syntax.Node, within text.Range, opts ...SearchOption) iter.Seq2[Capture, error] {
	return func(yield func(Capture, error) bool) {
		if err := q.search(ctx, n, within, opts, output{YieldCapture: yield}); err != nil {
			yield(Capture{}, err)
		}
	}
}

// Matches yields the matches at and below n that have a capture whose node
// touches the range. Each is whole, with its captures outside the range too.
// They come in the preorder of the first such node, then in the order of the
// patterns. Errors are as for [Query.Captures].
func (q *Query) Matches(ctx context.Context, n syntax.Node, within text.Range, opts ...SearchOption) iter.Seq2[Match, error] {
	return func(yield func(Match, error) bool) {
		if err := q.search(ctx, n, within, opts, output{YieldMatch: yield}); err != nil {
			yield(Match{}, err)
		}
	}
}

// Affected widens one range of a document's changes to the text in which this
// query's captures may have come or gone. Outside it, each byte lies in the
// same captures as before, if [Answer] says the same. The root is that of the
// tree after the change. The result may be wider than it need be.
func (q *Query) Affected(root syntax.Node, changed text.Range) text.Range {
	return q.plan.Affected(root, changed)
}

type output = match.Output[Capture, Match, Pattern]

// settingsPool saves an allocation in each of a highlighter's many small searches.
var settingsPool = sync.Pool{New: func() any { return new(settings) }}

func (q *Query) search(ctx context.Context, n syntax.Node, within text.Range, opts []SearchOption, out output) error {
	s := settingsPool.Get().(*settings)
	s.maxWork = match.DefaultWork
	for _, opt := range opts {
		opt(s)
	}
	rq := match.Request{MaxWork: s.maxWork}
	if s.answer != nil {
		rq.Answer = s.answer
	}
	if s.guest != nil {
		rq.Guest, out.GuestPatterns, out.TakeGuest = s.guest.plan, s.guest.patterns, s.take
	}
	out.Patterns = q.patterns
	work, err := out.Search(ctx, q.plan, n, within, &rq)
	if s.counter != nil {
		*s.counter += work
	}
	if limit, ok := errors.AsType[*match.LimitError](err); ok {
		err = &LimitError{limit.Resource, limit.Limit, cmp.Or(q.patternOf(limit.Pattern), s.guest.patternOf(limit.Pattern))}
	}
	*s = settings{}
	settingsPool.Put(s)
	return err
}

// patternOf returns the pattern of q that has a plan, if there is one. Either may be nil.
func (q *Query) patternOf(plan *match.Pattern) *Pattern {
	if q == nil || plan == nil || plan.Index >= len(q.patterns) || q.patterns[plan.Index].plan != plan {
		return nil
	}
	return q.patterns[plan.Index]
}

// An answerer is the function that [Answer] gave.
type answerer func(Property, syntax.Node) bool

func (a answerer) Has(p match.Property, n syntax.Node) bool { return a(Property(p), n) }
