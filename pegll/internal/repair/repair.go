// Package repair makes a tree of a text that the strict parser refused: which
// patches to try, how to rank them, what the layout says, and the messages.
// It may touch programs, records, and what package machine exports.
//
// A job is an item that fails: at first the whole text. If the failure lies in
// a list on later lines, that list is handed over (handover.go, commit.go): it is parsed item
// by item, and only the items that fail become jobs. Otherwise the job tries
// patches near the failure (search.go, patches.go), and keeps the first under which the item
// matches and fits the layout (layout.go). What no patch mends is an ERROR (junk.go).
//
// Invariant: every decision is a function of the text examined and the list's
// packed.Repair, never of steps, caches or the old tree. So a run with errors
// is reused like any other, and an edited tree equals a fresh one.
package repair

import (
	"sync"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// The terms in which a parse speaks.
type (
	place   = state.Place
	patch   = machine.Patch
	outcome = machine.Outcome
)

const (
	midLine  = machine.MidLine
	noOffset = state.NoOffset
)

// A mender is the machine, with what every part of repair asks of it.
type mender struct {
	*machine.Machine
	scratch *scratch
}

// scratch is room that one search leaves to the next.
type scratch struct{ tokens []excerptToken }

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// A job is one item under repair.
type job struct {
	machine.Trial
	mender mender
	in     *committedList // nil for the whole text
	indent int16          // of the line on which the item starts
	notes  []packed.Note
	last   outcome // if it is OK, the records from Mark on are those of the solved job
	tried  int     // the bytes that trials have had to read before their patch
}

// Text is the [machine.Mender].
func Text(parser *machine.Machine, failure machine.Outcome) (end state.Place, bare bool) {
	m := mender{parser, scratches.Get().(*scratch)}
	defer scratches.Put(m.scratch)
	j := &job{Trial: machine.Trial{Entry: m.Start.Entry, Place: m.StartPlace()}, mender: m}
	if m.solve(j, failure) {
		return m.conclude(j).End, false
	}
	return m.junkAll(j), true
}

// try runs a job under its patches and extra ones, and leaves the records of a match.
func (m mender) try(j *job, target machine.Target, extra ...patch) outcome {
	j.last, j.Owner = outcome{}, j
	return m.Try(&j.Trial, target, extra...)
}

// tryWatched runs a job under the patches that it has adopted.
func (m mender) tryWatched(j *job) outcome {
	j.Watched = true
	r := m.try(j, machine.NoTarget)
	j.Watched = false
	return r
}

// MayLeave implements [machine.Handler]: an item may leave the closer of its list.
func (j *job) MayLeave(t *lexicon.Token) bool { return j.in != nil && j.in.isCloser(t) }

// solve looks for patches and handovers under which j, which failed with r, matches.
func (m mender) solve(j *job, r outcome) bool {
	for rounds := 0; rounds < maxRounds && len(j.Handed) < maxHandovers; {
		s := search{mender: m, job: j, failure: r}
		if handed := s.tryHandover(); handed.Handed != nil {
			// One slip in the line that opens a list can make all its items look wrong.
			j.last = handed
			if m.isDoubtful(j, handed) && s.blameOutside(handed.Handed) || handed.Wall && s.completeCutHeader(handed.Handed) {
				s.adopt()
				return true
			}
			if s.best.rank == perfect {
				j.last = outcome{} // the records are those of a patch that was turned down
			}
			j.Handed, r = append(j.Handed, *handed.Handed), handed
			if r.OK {
				return true
			}
			continue
		}
		rounds++
		if !s.run() {
			return false
		}
		s.adopt()
		if s.best.OK {
			return true
		}
		r = s.best.outcome
		if m.IsWatched() {
			m.tryWatched(j)
		}
	}
	return false
}

// conclude runs a solved job for its records, and adds its notes.
func (m mender) conclude(j *job) outcome {
	r := j.last
	if !r.OK || m.IsWatched() {
		r = m.tryWatched(j)
	}
	for _, note := range j.notes {
		m.Out.Note(note, r.End.Offset())
	}
	return r
}
