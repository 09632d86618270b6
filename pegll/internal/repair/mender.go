package repair

// This file holds what all parts of repair share. An edit is over in microseconds,
// of which fresh memory would take a good part, so what a search needs is used again.

import (
	"sync"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
)

// A mender is the machine, with what every part of repair asks of it.
type mender struct {
	*machine.Machine
	lists    stock[committedList]
	searches stock[search]
	rounds   stock[round]
	attempts stock[attempt]
	used     inUse
	numbered uint64 // the attempts so far
}

// inUse counts the things of each stock that are in use. Those of a step are free once that ends.
type inUse struct{ lists, searches, rounds, attempts int }

// A stock holds things that are used again.
type stock[T any] []*T

// take returns the first thing after those that are in use, as it was left.
func (s *stock[T]) take(used *int) *T {
	if *used == len(*s) {
		*s = append(*s, new(T))
	}
	*used++
	return (*s)[*used-1]
}

var menders = sync.Pool{New: func() any { return new(mender) }}

func newMender(parser *machine.Machine) *mender {
	m := menders.Get().(*mender)
	m.Machine = parser
	return m
}

// release gives m to the pool, unless it has grown large. Only its machine points at a tree or a text.
func (m *mender) release() {
	if max(len(m.lists), len(m.rounds), len(m.attempts)) <= maxStocked {
		m.Machine, m.used = nil, inUse{}
		menders.Put(m)
	}
}

func (m *mender) newList(l *program.List, context packed.Repair) *committedList {
	c := m.lists.take(&m.used.lists)
	*c = committedList{mender: m, list: l, Repair: context, found: c.found[:0], tried: c.tried[:0]}
	return c
}

func newSearch(j *job, strict outcome) *search {
	m := j.mender
	m.StopIfRefused(strict)
	s := m.searches.take(&m.used.searches)
	tokens, open, probes, records := s.excerpt.tokens[:0], s.excerpt.open[:0], s.probes[:0], s.records[:0]
	*s = search{}
	s.mender, s.job, s.probes, s.records = m, j, probes, records
	s.start.number, s.start.outcome, s.start.strain, s.worth = m.number(), strict, j.strain, unbounded
	s.excerpt = excerpt{mender: m, job: j, next: j.Place.PastBreak(), tokens: tokens, open: open}
	return s
}

func (s *search) newRound(a *attempt) *round {
	r := s.rounds.take(&s.used.rounds)
	*r = round{search: s, from: a, gap: a.gap(), lastGap: noOffset, ceiling: unbounded, seen: r.seen[:0]}
	return r
}

// extended returns an attempt that adds nothing yet to the round's, and has an outcome and a price.
func (r *round) extended(result outcome, paid cost) *attempt {
	a := r.attempts.take(&r.used.attempts)
	*a = attempt{number: r.number(), from: r.from, patches: r.from.patches, handed: r.from.handed, least: r.from.least, outcome: result, paid: paid}
	return a
}

func (m *mender) number() uint64 {
	m.numbered++
	return m.numbered
}
