// Package repair makes a tree of a text that the strict parser refused. It may
// touch programs, records, and what package machine exports.
//
// A job is an item that fails: at first the whole text. If the failure lies in a
// list on later lines, that list is handed over (commit.go): it is parsed item by
// item, and only the items that fail become jobs. Otherwise a table of strategies
// proposes patches (strategies.go), and a search (search.go) keeps the set of them
// that costs least (cost.go). A text with errors everywhere is only skimmed (skim.go).
// Indentation is evidence for where a list ends
// (layout.go), which brackets can overrule (brackets.go). What no patch mends is an
// ERROR (junk.go).
//
// Invariant: every decision is a function of the text examined and the list's
// packed.Repair, never of steps, caches or the old tree. So a run with errors
// is reused like any other, and an edited tree equals a fresh one.
package repair

import (
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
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

// A job is one item under repair.
type job struct {
	machine.Trial
	mender *mender
	in     *committedList // nil for the whole text
	indent int16          // of the line on which the item starts
	strain uint8          // the errors just before it, by their weights

	keepsText bool // no list that holds text is to be handed over
}

// Text is the [machine.Mender].
func Text(parser *machine.Machine, failure machine.Outcome) (end state.Place, bare bool) {
	m := newMender(parser)
	defer m.release()
	j := &job{Trial: machine.Trial{Entry: m.Start.Entry, Place: m.StartPlace()}, mender: m}
	s := newSearch(j, failure)
	if r, ok := s.solve(unbounded); ok {
		return r.End, false
	}
	return s.junkAll(), true
}

// try runs the job under the decisions of an attempt and extra patches, and leaves the records of a match.
func (j *job) try(a *attempt, target machine.Target, extra ...patch) outcome {
	j.Patches, j.Handed, j.Least, j.Strain, j.Attempt, j.Owner = a.patches, a.handed, a.least, a.strain, a.number, j
	return j.mender.Try(&j.Trial, target, extra...)
}

// tryWatched runs the job so that what it asks for at the end of the text counts.
func (j *job) tryWatched(a *attempt) outcome {
	j.Watched = true
	r := j.try(a, machine.NoTarget)
	j.Watched = false
	return r
}

// MayLeave implements [machine.Handler]: an item may leave the closer of its list.
func (j *job) MayLeave(t *lexicon.Token) bool { return j.in != nil && isCloserOf(j.in.list, t) }

// Keeps implements [machine.Handler].
func (j *job) Keeps(l *program.List, offset uint32, failure machine.Target) bool {
	return j.isNear(offset, failure.Start) || j.keepsText && j.mender.HoldsText(l)
}

// isNear reports whether a failure is on the line of an offset, and near the start of the item.
func (j *job) isNear(offset, failure uint32) bool {
	return j.in != nil && failure-j.Place.Offset() < nearBytes && j.mender.OnOneLine(offset, failure)
}

// mayHandOver bounds the lists that repair inside each other, since each reads the rest again.
func (j *job) mayHandOver() bool { return j.in == nil || j.in.Level < maxLevels }

// isFarIn reports whether the item lies inside more lists with errors than one slip, or one dialect, gives.
func (j *job) isFarIn() bool { return j.in != nil && j.in.Level >= farLevels }

// isCrowded reports whether the text just before the item has more errors than care can be spent on.
func (j *job) isCrowded() bool { return j.strain >= maxStrain }

func strained(strain, weight uint8) uint8 { return min(maxStrain, strain+weight) }

// isFlat reports whether the item is in a list whose indentation says nothing.
func (j *job) isFlat() bool { return j.in != nil && j.in.isFlat() }
