package queries

// This file starts and ends searches, and keeps their account of work.

import (
	"context"
	"iter"

	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

const (
	// The default limit on work is baseWork, plus for each byte of text
	// workPerByte and workPerStep for each step of the query. No search whose
	// cost is linear comes near it.
	baseWork    = 1 << 25
	workPerByte = 64
	workPerStep = 4
	// maxHeld bounds the partial matches that a search holds at once, and so its memory.
	maxHeld = 1 << 23
	// pollInterval is the work between two looks at the context: well under a millisecond.
	pollInterval = 1 << 12
	// maxPooled keeps the scratch of one huge search from living on in the pool.
	maxPooled = 1 << 14
)

// Captures yields the captures at and below n whose nodes touch the range, in
// preorder, and on one node in the order of the patterns. A node that several
// matches of a pattern capture under one name comes once. Pass n.Range() for all.
//
// An error is yielded last: a [*LimitError], the context's, or one for a tree
// of another grammar.
func (q *Query) Captures(ctx context.Context, n syntax.Node, within text.Range, opts ...SearchOption) iter.Seq2[Capture, error] {
	return func(yield func(Capture, error) bool) {
		if err := q.search(ctx, n, within, opts, consumer{capture: yield}); err != nil {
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
		if err := q.search(ctx, n, within, opts, consumer{match: yield}); err != nil {
			yield(Match{}, err)
		}
	}
}
