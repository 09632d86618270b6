package repair

// This file bounds the trials of a search. The budget is in bytes of the item, weighed
// by their nesting. It is not in steps, because those depend on what is cached.
// It also bounds how often the lists inside an item are repaired.

import (
	"slices"

	"github.com/coppice-parser/coppice/pegll/internal/machine"
)

// A budget is what the trials of a search have been charged.
type budget struct {
	spent       int
	spentOnBest int // when the best attempt was found
}

// size returns the bytes that a trial of the round reads up to its patch.
func (r *round) size() int {
	size := int(r.gap) - int(r.job.Place.Offset()) - r.linked
	for _, h := range r.from.handed {
		size -= int(h.End().Offset() - h.Place.Offset())
	}
	return max(0, size)
}

// charge takes one trial from the budget, and reports whether there was one left.
func (r *round) charge() bool {
	r.spent += (r.size() + trialBytes) * max(1, max(int(r.from.Depth), r.excerpt.loose)/maxBlamed)
	r.trials++
	return !r.isSpent(1)
}

// isSpent reports whether one of so many parts of the budget is used up.
func (r *round) isSpent(parts int) bool {
	best, strain := r.best, int(r.job.strain) // each error just before the item makes it less likely that one slip explains this
	switch {
	case r.skims():
		return r.trials >= skimmingTrials
	case best == nil:
	case best.isCrowded() && r.isForeign(best):
		return true
	case r.spent-r.spentOnBest >= (patience-strain*impatience)*(r.size()+trialBytes):
		return true
	case best.isCrowded() && len(best.patches) > 0:
		parts *= crowdedShare // the item is mended, and the errors after that are too many to be one slip's
	case len(r.from.patches) > 0 && r.from.cost >= r.bound:
		parts *= rivalShare
	}
	return (parts+strain)*r.spent >= searchBytes+minTrials*r.size()
}

// isForeign reports whether an attempt shows what no one slip explains: it skips a phrase, or hands over text with errors throughout.
func (m *mender) isForeign(a *attempt) bool {
	if slices.ContainsFunc(a.handed, func(h machine.Handover) bool { return m.HoldsText(h.List) && h.Errors >= foreignErrors }) {
		return true
	}
	for ; a != nil; a = a.from {
		if a.strategy != nil && (a.strategy.foreign || a.from.isCrowded() && a.patch.Skipped != nil) {
			return true
		}
	}
	return false
}

// noteWaste notes a list that has just been handed over, if no later item should repeat what it has cost.
func (r *round) noteWaste(list *machine.Handover) {
	end := list.End().Offset()
	if list.Errors >= maxPatches && (list.Unclosed || r.job.isFarIn()) && end > r.wasted {
		r.wasted, r.wastedList = end, list
	}
	if len(r.from.handed) >= maxPatches {
		r.wasted, r.manyLists = max(r.wasted, end), true
	}
}

// A rework bounds how often one stretch of text is repaired. A search that drops a list which it has handed over leaves
// that text to be repaired again, at another level or strain, and in a nest of lists that would multiply.
// So each list knows how often that has happened inside it, and past maxRedone it is final.
type rework struct {
	costliest *machine.Handover // of the lists with several errors, that with the most text repaired in vain
	finalTo   uint32            // the end of a final list, before which nothing more is tried
	manyLists bool              // an attempt has handed over so many that the item was run again and again
}

// noteRework notes a list that has just been handed over. If it is final, only an attempt or an ERROR that keeps it will do.
func (s *search) noteRework(list *machine.Handover) {
	if s.job.in == nil || list.Faults() <= 1 && list.Redone == 0 {
		return
	}
	if s.costliest == nil || list.Redone > s.costliest.Redone {
		s.costliest = list
	}
	if end := list.End().Offset(); isFinal(list) && end > s.finalTo {
		s.finalTo, s.wasted, s.wastedList = end, max(s.wasted, end), list
		s.best, s.bound = nil, s.limit
	}
}

func isFinal(list *machine.Handover) bool { return list.Redone >= maxRedone }

// countRework tells the job's list how often text was repaired in vain, once the search is over.
func (s *search) countRework() {
	if s.manyLists && s.best == nil && s.job.in != nil {
		s.job.in.redone = maxRedone // one ERROR will hide from the jobs around it what this has cost
	}
	list := s.costliest
	if list == nil {
		return
	}
	redone := list.Redone
	if s.best == nil || !slices.ContainsFunc(s.best.handed, func(h machine.Handover) bool { return h.List == list.List && h.Place == list.Place }) {
		redone = min(maxRedone, redone+1)
	}
	s.job.in.redone = max(s.job.in.redone, redone)
}
