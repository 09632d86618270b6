package match

// This file starts and ends searches, and keeps their account of work.

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"

	"github.com/coppice-parser/coppice/queries/internal/dialect"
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
	// These keep the scratch of one huge search from living on in the pool.
	maxPooled       = 1 << 14
	maxPooledFrames = 1 << 8
)

// DefaultWork is the MaxWork that asks for a limit in proportion to the sizes of the text and of the query.
const DefaultWork = math.MinInt

// A Capture is a node that a pattern gave a name to.
type Capture struct {
	Node  syntax.Node
	Range text.Range // the node's range, as #offset! moved it
	Index int        // of the name in Query.CaptureNames
}

// An Answerer decides #is? and #is-not?.
type Answerer interface {
	Has(p Property, n syntax.Node) bool
}

// A Request says what a search finds, and within what limit.
type Request struct {
	Answer  Answerer // if nil, every assertion passes
	MaxWork int

	// Guest, if set, is run in the same walk. On each node, its captures come first.
	Guest *Query
}

// A LimitError ends a search that needs too much work or memory.
type LimitError struct {
	Resource string
	Limit    int
	Pattern  *Pattern // the latest to be tried, of either query, if any
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("the query needs more than %d %s", e.Limit, e.Resource)
}

var (
	errStopped = errors.New("the caller has left the loop")
	errGrammar = errors.New("the query was compiled for another grammar than the tree's")
)

// A search is one call of Search. Once err is set, every function
// returns soon, and what it returns is not used.
type search struct {
	run
	scratch
}

// A run is the part of a search that starts from zero.
type run struct {
	Request
	ctx    context.Context
	query  *Query
	bounds text.Range
	rope   text.Rope
	err    error
	turn   turn

	height, highest int  // the frames in use, now and at most
	mostCaptures    int  // the most of captures that was in use
	usedAside       bool // the aside cursor may have been used

	work, nextPoll int
	held           int      // hits and threads made for the current node
	pattern        *Pattern // the latest to be tried
	claims         map[claim]bool

	chunk      string // the piece of the rope that was read last
	chunkStart int
}

// A turn says which query is being tried: the search's own, or the guest of its request.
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
	frames        []*[framePage]frame
	spareRows     []*row
	probes        []probe
	widest        int // the length of the longest row
	taken         [8]*step
	captures      []Capture // of the match that is being given out
	lua           dialect.LuaMatcher
	verdicts      [verdictSlots]verdict
	usedVerdicts  []uint64 // the slots of verdicts that are in use
}

var searches = sync.Pool{New: func() any { return new(search) }}

// Search gives out what a query finds at and below n that touches the range. It returns the work that it took.
func (o *Output[C, M, P]) Search(ctx context.Context, q *Query, n syntax.Node, within text.Range, rq *Request) (work int, err error) {
	switch {
	case ctx.Err() != nil:
		return 0, ctx.Err()
	case !n.Valid() || within.End < within.Start:
		return 0, nil
	case n.Tree().Vocabulary() != q.vocabulary, rq.Guest != nil && rq.Guest.vocabulary != q.vocabulary:
		return 0, errGrammar
	}
	s := searches.Get().(*search)
	s.Request, s.ctx, s.query, s.rope = *rq, ctx, q, n.Tree().Text() // the rest of the run is zero
	size := s.rope.Len()
	s.bounds = text.Range{Start: min(max(within.Start, -2), size+1), End: min(max(within.End, -2), size+1)}
	if s.MaxWork == DefaultWork {
		steps := q.steps
		if s.Guest != nil {
			steps += s.Guest.steps
		}
		s.MaxWork = int(min(baseWork+int64(size)*(workPerByte+workPerStep*int64(steps)), math.MaxInt/2))
	}
	o.walk(s, n)
	work, err = s.work, s.err
	s.release()
	if errors.Is(err, errStopped) {
		return work, nil
	}
	return work, err
}

// release returns a search to the pool, unless it has grown too large.
func (s *search) release() {
	if len(s.frames)*framePage <= maxPooledFrames && max(s.widest, cap(s.probes), len(s.captures)) <= maxPooled {
		s.forget()
		searches.Put(s)
	}
}

// forget drops all that would keep a tree or a text alive from the pool.
func (s *search) forget() {
	for _, slot := range s.usedVerdicts {
		s.verdicts[slot] = verdict{}
	}
	s.usedVerdicts = s.usedVerdicts[:0]
	for height := range s.highest {
		f := s.frameAt(height)
		f.node, f.child = syntax.Node{}, syntax.Node{}
	}
	clear(s.captures[:s.mostCaptures])
	if s.usedAside {
		s.aside = syntax.Cursor{}
	}
	s.run, s.cursor = run{}, syntax.Cursor{}
}

// Spend counts work, and reports whether the search goes on.
func (s *search) Spend(work int) bool {
	s.work += work
	return s.work < s.nextPoll || s.poll()
}

// Stopped reports whether the search has ended.
func (s *search) Stopped() bool { return s.err != nil }

// poll looks at the limit and the context, and reports whether the search goes on.
func (s *search) poll() bool {
	if s.work > s.MaxWork {
		s.fail("steps of work", s.MaxWork)
	} else if err := s.ctx.Err(); err != nil {
		s.stop(err)
	}
	if s.err == nil {
		s.nextPoll = min(s.work+pollInterval, s.MaxWork)
	}
	return s.err == nil
}

// spendOnMemory counts the memory of partial matches, and reports whether the search goes on.
func (s *search) spendOnMemory(n int) bool {
	s.held += n
	if s.held > maxHeld {
		s.fail("partial matches", maxHeld)
	}
	return s.Spend(n)
}

func (s *search) fail(resource string, limit int) {
	s.stop(&LimitError{Resource: resource, Limit: limit, Pattern: s.pattern})
}

func (s *search) stop(err error) {
	s.nextPoll = 0
	if s.err == nil {
		s.err = err
	}
}
