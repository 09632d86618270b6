package match

// This file gives what a search finds to its caller.

import (
	"slices"

	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// An Output takes what a search finds in the caller's own types for a capture,
// a match and a pattern. To convert each on its way would cost a tenth of a search.
type Output[C ~callersCapture[P], M ~callersMatch[C, P], P any] struct {
	Patterns, GuestPatterns []*P // by index

	// One of these two is set. It reports whether the search goes on.
	YieldCapture func(C, error) bool
	YieldMatch   func(M, error) bool
	TakeGuest    func(C)
}

type callersCapture[P any] = struct {
	Node    syntax.Node
	Range   text.Range
	Name    string
	Index   int
	Pattern *P
}

type callersMatch[C, P any] = struct {
	Pattern  *P
	Captures []C
}

// Captures returns the captures of a match of q's pattern in the caller's type.
func (o *Output[C, M, P]) Captures(q *Query, pattern int, found []Capture) []C {
	return o.appendCaptures(make([]C, 0, len(found)), q, pattern, found)
}

func (o *Output[C, M, P]) appendCaptures(captures []C, q *Query, pattern int, found []Capture) []C {
	for _, c := range found {
		captures = append(captures, C{c.Node, c.Range, q.names[c.Index], c.Index, o.Patterns[pattern]})
	}
	return captures
}

// yieldFound gives out a match, unless the search ends while a long one is converted.
func (o *Output[C, M, P]) yieldFound(s *search, p *Pattern, found []Capture) {
	captures := make([]C, 0, len(found))
	for part := range slices.Chunk(found, pollInterval) {
		captures = o.appendCaptures(captures, s.query, p.Index, part)
		if !s.goesOnAfter(len(part)) {
			return
		}
	}
	o.yieldMatch(s, p, captures)
}

func (o *Output[C, M, P]) listsMatches(s *search) bool {
	return o.YieldMatch != nil && s.turn == ownTurn
}

func (o *Output[C, M, P]) yieldMatch(s *search, p *Pattern, captures []C) {
	if !o.YieldMatch(M{o.Patterns[p.Index], captures}, nil) {
		s.stop(errStopped)
	}
}

func (o *Output[C, M, P]) yieldCapture(s *search, p *Pattern, capture int, n syntax.Node) {
	r := s.rangeOf(p, capture, n)
	switch {
	case s.err != nil:
	case s.turn == guestTurn:
		o.TakeGuest(C{n, r, s.Guest.names[capture], capture, o.GuestPatterns[p.Index]})
	case !o.YieldCapture(C{n, r, s.query.names[capture], capture, o.Patterns[p.Index]}, nil):
		s.stop(errStopped)
	}
}

// roomFor returns room for the captures of one match, which the next reuses.
func (s *search) roomFor(captures int) []Capture {
	if captures > len(s.captures) {
		s.captures = make([]Capture, max(captures, 2*len(s.captures)))
	}
	s.mostCaptures = max(s.mostCaptures, captures)
	return s.captures[:captures]
}
