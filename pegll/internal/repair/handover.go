package repair

// This file decides whether the list that holds a failure is handed over.

import (
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// mayHandOver bounds the lists that repair inside each other, since each reads the rest again.
func (j *job) mayHandOver() bool { return j.in == nil || j.in.Level < maxLevels }

// tryHandover runs the job so that the list which holds its failure, if any, is handed over.
func (s *search) tryHandover() outcome {
	j, gap := s.job, s.failure.Reach
	if s.failure.Wall || !j.mayHandOver() || s.isTooDeep() {
		return outcome{}
	}
	failed := machine.Target{Gap: gap, Start: s.Peek(state.Gap(gap)).Start}
	if j.in != nil && j.Keeps(s.Peek(j.Place).Start, failed) {
		return outcome{}
	}
	return s.try(j, failed)
}

// Keeps implements [machine.Handler]: the failure is on the line of the offset, and near the start of the item.
func (j *job) Keeps(offset uint32, failure machine.Target) bool {
	return j.in != nil && failure.Start-j.Place.Offset() < nearBytes && j.mender.OnOneLine(offset, failure.Start)
}

// isDoubtful reports whether a handover leaves more wrong than one slip in the list would.
func (m mender) isDoubtful(j *job, r outcome) bool {
	switch {
	case r.Handed.Faults() > 1:
		return true
	case r.OK:
		return j.in != nil && r.Handed.End().Offset()+nearBytes > r.End.Offset() && !j.in.fits(j, r.End)
	}
	return !r.Wall && r.Reach < r.Handed.End().Offset()+nearBytes
}
