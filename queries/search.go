package queries

// This file starts and ends searches, and keeps their account of work.

import (
	"context"
	"errors"
	"iter"
	"math"
	"sync"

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
	unset       = math.MinInt
	// maxHeld bounds the partial matches that a search holds at once, and so its memory.
	maxHeld = 1 << 23
	// pollInterval is the work between two looks at the context: well under a millisecond.
	pollInterval = 1 << 12
	// These keep the scratch of one huge search from living on in the pool.
	maxPooled       = 1 << 14
	maxPooledFrames = 1 << 8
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

// A consumer has one of its two functions.
type consumer struct {
	capture func(Capture, error) bool
	match   func(Match, error) bool
}

var (
	errStopped = errors.New("the caller has left the loop")
	errGrammar = errors.New("the query was compiled for another grammar than the tree's")
)

// A search is one call of Captures or Matches. Once err is set, every function
// returns soon, and what it returns is not used.
type search struct {
	run
	scratch
}

// A run is the part of a search that starts from zero.
type run struct {
	settings
	ctx      context.Context
	query    *Query
	consumer consumer
	bounds   text.Range
	rope     text.Rope
	err      error
	turn     turn

	height, highest int  // the frames in use, now and at most
	strayed         bool // the aside cursor may have been used

	work, nextPoll int
	held           int      // hits and threads made for the current node
	pattern        *Pattern // the latest to be tried
	claims         map[claim]bool

	chunk      string // the piece of the rope that was read last
	chunkStart int
}

// A turn says which query is being tried: the search's own, or the guest that [Along] gave.
type turn int32

const (
	ownTurn turn = iota
	guestTurn
)

// key keeps apart the steps and tests of the two queries, which each numbers from 1.
func (t turn) key(id int32) int32 { return id<<1 | int32(t) }

// scratch is the part of a search that the next one reuses.
type scratch struct {
	cursor, aside syntax.Cursor
	frames        []*frame
	spareRows     []*row
	probes        []probe
	widest        int // the length of the longest row
	playing       [8]*step
	groups        [luaGroups]text.Range
	verdicts      [verdictSlots]verdict
	judged        []uint64 // the slots of verdicts that are in use
}

var searches = sync.Pool{New: func() any { return new(search) }}

func (q *Query) search(ctx context.Context, n syntax.Node, within text.Range, opts []SearchOption, to consumer) error {
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case !n.Valid() || within.End < within.Start:
		return nil
	case n.Tree().Vocabulary() != q.vocabulary:
		return errGrammar
	}
	s := searches.Get().(*search)
	s.ctx, s.query, s.consumer, s.rope = ctx, q, to, n.Tree().Text() // the rest of the run is zero
	size := s.rope.Len()
	s.bounds = text.Range{Start: min(max(within.Start, -2), size+1), End: min(max(within.End, -2), size+1)}
	s.maxWork = unset
	for _, opt := range opts {
		opt(&s.settings)
	}
	steps := q.steps
	if s.guest != nil {
		if steps += s.guest.steps; s.guest.vocabulary != q.vocabulary {
			return errGrammar
		}
	}
	if s.maxWork == unset {
		s.maxWork = int(min(baseWork+int64(size)*(workPerByte+workPerStep*int64(steps)), math.MaxInt/2))
	}
	s.walk(n)
	return s.finish()
}

func (s *search) finish() error {
	err := s.err
	if s.counter != nil {
		*s.counter += s.work
	}
	if len(s.frames) <= maxPooledFrames && max(s.widest, cap(s.probes)) <= maxPooled {
		s.forget()
		searches.Put(s)
	}
	if errors.Is(err, errStopped) {
		return nil
	}
	return err
}

// forget drops all that would keep a tree or a text alive from the pool.
func (s *search) forget() {
	for _, slot := range s.judged {
		s.verdicts[slot] = verdict{}
	}
	s.judged = s.judged[:0]
	for _, f := range s.frames[:s.highest] {
		f.node, f.child = syntax.Node{}, syntax.Node{}
	}
	if s.strayed {
		s.aside = syntax.Cursor{}
	}
	s.run, s.cursor = run{}, syntax.Cursor{}
}

// spend counts work, and reports whether the search goes on.
func (s *search) spend(steps int) bool {
	s.work += steps
	return s.work < s.nextPoll || s.poll()
}

func (s *search) poll() bool {
	if s.work > s.maxWork {
		s.fail("steps of work", s.maxWork)
	} else if err := s.ctx.Err(); err != nil {
		s.stop(err)
	}
	if s.err == nil {
		s.nextPoll = min(s.work+pollInterval, s.maxWork)
	}
	return s.err == nil
}

// hold counts the memory of partial matches, and reports whether the search goes on.
func (s *search) hold(n int) bool {
	if s.held += n; s.held > maxHeld {
		s.fail("partial matches", maxHeld)
	}
	return s.spend(n)
}

func (s *search) fail(resource string, limit int) {
	s.stop(&LimitError{Resource: resource, Limit: limit, Pattern: s.pattern})
}

func (s *search) stop(err error) {
	if s.nextPoll = 0; s.err == nil {
		s.err = err
	}
}
