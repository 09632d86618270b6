package repair

// This file decides whether the list that holds the trouble of a round is handed over.

import (
	"slices"

	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// handOverTrouble hands over the list that holds the failure. For an item that matches, but
// is not followed as it should be, that is the list that ends on its last line, or with it.
func (r *round) handOverTrouble() *machine.Handover {
	j := r.job
	if r.from.Wall || !j.mayHandOver() || len(r.from.handed) >= maxHandovers || r.from.isStalled() || r.isTooDeep() {
		return nil
	}
	first, next := r.Peek(j.Place).Start, machine.Target{Gap: r.gap, Start: r.Peek(state.Gap(r.gap)).Start}
	if r.from.OK {
		if list := r.handOverLastLine(); list != nil || j.in.readsFirstToken(j.in.list, r.from.End) {
			return list
		}
	}
	if j.isNear(first, next.Start) {
		return nil
	}
	// Text that has run over the next item's line would be repaired to no end.
	j.keepsText = r.skims() && j.in != nil && r.excerpt.firstItemLine(r.from, r.gap) < r.gap
	return r.handOver(next)
}

// isStalled reports whether the attempt's last few lists have all left it failing at one gap. Other readings of that text would fare no better.
func (a *attempt) isStalled() bool {
	for range maxStalled {
		if a.from == nil || a.strategy != nil || a.gap() != a.from.gap() {
			return false
		}
		a = a.from
	}
	return true
}

// handOverLastLine hands over the list that ends on the last line before the gap.
func (r *round) handOverLastLine() *machine.Handover {
	first := r.Peek(r.job.Place).Start
	line := r.LastLineStart(max(first, max(r.gap, excerptBytes)-excerptBytes), r.gap)
	if line == noOffset || !r.job.mayHandOver() {
		return nil
	}
	return r.handOver(machine.Target{Gap: max(line, excerptBytes/4) - excerptBytes/4, Start: r.Peek(state.Gap(line)).Start})
}

// handOver extends the attempt by the first list that reaches a target, if repairing that changes anything.
func (r *round) handOver(target machine.Target) *machine.Handover {
	result := r.job.try(r.from, target)
	list := result.Handed
	r.linked = max(r.linked, int(result.Linked))
	if list != nil {
		r.noteRework(list)
	}
	if list == nil || list.Unclosed && r.skims() && r.HoldsText(list.List) && !isFinal(list) {
		r.Out.Truncate(r.job.Mark)
		return nil
	}
	r.noteWaste(list)
	price := listPrice(list.Errors)
	if list.Errors > 2 && r.job.in != nil && r.gap < list.Place.Offset()+nearBytes && r.excerpt.linesBetween(list.Place.Offset(), r.gap+1) <= 1 {
		price += mistake // it is wrong from its first line on, so it may be the wrong list
	}
	if r.from.OK || r.from.least != 0 {
		price = min(price, mistake) // the rest lie past the end of the shorter match, which would leave them to other items
	}
	if list.List.Chain {
		price = 0 // the chain goes on after each of its errors, so no other reading spares them
	}
	// A missing closer is paid for by the patch that inserts it.
	a := r.extended(result, r.from.paid+price)
	a.handed, a.strain = append(slices.Clip(r.from.handed), *list), list.Strain
	r.admit(a)
	return list
}

// mayBlameOutside reports whether one slip outside a handed list could be the cause of its errors.
// A slip in the line that opens a list can make all its items look wrong, but that shows at once.
func (r *round) mayBlameOutside(list *machine.Handover) bool {
	start := list.Place.Offset()
	switch {
	case r.from.OK:
		return true
	case r.isRuler(state.Gap(r.gap)):
		return false
	case r.job.in == nil && list.List.Closer == nil:
		return false // the list of the whole text has nothing before it to blame
	case list.List.Tight && list.Unclosed:
		return true // text may have run over the end of its line
	case r.gap-min(r.gap, start) > excerptBytes/2:
		return false
	}
	open := r.excerpt.openAt(r.gap)
	if open > maxBlamed || open > 2 && r.AtEnd(state.Gap(r.gap)) {
		return false
	}
	return list.Unclosed || r.best.cost > r.best.paid || len(r.best.patches) > len(r.from.patches) || r.excerpt.linesBetween(start, r.gap) <= 2
}
