package repair

// This file searches for the cheapest way to mend a job.
//
// An attempt is a set of patches and handed lists, and how the item runs under them.
// A round takes one attempt that fails, and extends it by one patch in all the ways
// that the strategies propose, the cheapest strategies first. It stops once none that
// remains can beat the best match so far. The few best extensions that fail again,
// further on, get a round of their own: mistakes come in groups.

import (
	"cmp"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

type attempt struct {
	number   uint64    // see [machine.Trial]
	from     *attempt  // the attempt that it extends
	strategy *strategy // that proposed patch; nil if it hands a list over instead
	patch    patch
	flaw     flaw     // what is wrong with the token that the patch stands for
	closer   *closing // of an opener that ends the patch, once that is looked for
	rivalled bool     // another keyword would do as well

	patches []patch
	handed  []machine.Handover
	outcome
	least  uint32 // an end at or before this offset, if it is not 0, leaves part of the item
	strain uint8
	paid   cost // for its patches and the errors in its lists
	cost   cost // with all else
}

// isCrowded reports whether the attempt ends under the greatest strain, so that the rest of it is skimmed.
func (a *attempt) isCrowded() bool { return a.strain >= maxStrain }

// unfinished returns an attempt that matches as one that fails, in the optional part that it gave up.
func (a attempt) unfinished() *attempt {
	a.OK, a.least = false, a.End.Offset()
	return &a
}

// hides reports whether the attempt skips the text at an offset, or leaves it to a handed list.
func (a *attempt) hides(offset uint32) bool {
	return slices.ContainsFunc(a.patches, func(p patch) bool { return p.At <= offset && offset < p.To }) ||
		slices.ContainsFunc(a.handed, func(h machine.Handover) bool {
			return !h.List.Tight && h.Place.Offset() <= offset && offset < h.End().Offset()
		})
}

// mayPatch reports whether a patch at a gap would be read: there is none yet, and no handed list hides it.
func (a *attempt) mayPatch(gap uint32) bool {
	return !slices.ContainsFunc(a.patches, func(p patch) bool { return p.At <= gap && gap <= p.To }) &&
		!slices.ContainsFunc(a.handed, func(h machine.Handover) bool { return h.Place.Offset() < gap && gap < h.End().Offset() })
}

// gap returns where the attempt failed, or ended.
func (a *attempt) gap() uint32 {
	if a.OK {
		return a.End.Offset()
	}
	return a.Reach
}

type search struct {
	*mender
	job        *job
	start      attempt // with no patch
	excerpt    excerpt
	probes     []probe
	mustFit    bool              // only an attempt that is followed as it should be is an answer
	linked     int               // the bytes of a chain that cost its trials nothing
	wasted     uint32            // if the search fails, the text up to this offset is not worth another
	wastedList *machine.Handover // a list in that text which it has repaired
	budget
	rework

	worth        cost // what the patches on the first line must beat
	firstLineEnd uint32
	best         *attempt
	limit        cost            // the bound that it began with
	bound        cost            // what an attempt must beat
	records      []record.Record // those of best
}

// solve looks for a way to mend the job that costs less than a bound. It leaves the records and diagnostics of the best.
func (s *search) solve(bound cost) (outcome, bool) {
	s.bound, s.limit = bound, bound
	s.explore(&s.start)
	s.countRework()
	s.Out.Truncate(s.job.Mark)
	if s.best == nil {
		return outcome{}, false
	}
	notes := s.describe(s.best)
	if s.IsWatched() {
		s.watch(s.best)
	}
	s.Out.Truncate(s.job.Mark)
	s.Out.Append(s.records...)
	for _, note := range notes {
		s.Out.Note(note, s.best.End.Offset())
	}
	s.job.strain = s.best.strain
	return s.best.outcome, true
}

// watch runs the job up to the end of the text as an attempt mends it, for what it asks for there.
func (s *search) watch(a *attempt) {
	patches := slices.DeleteFunc(slices.Clone(a.patches), func(p patch) bool { return len(p.Insert) > 0 && s.AtEnd(state.Gap(p.At)) })
	s.job.tryWatched(&attempt{patches: patches, handed: a.handed})
}

// A round extends one attempt.
type round struct {
	*search
	from         *attempt
	gap          uint32
	strategy     *strategy
	flaw         flaw // that the patches now proposed are for
	knownBalance balance
	trials       int
	seen         []patch
	ceiling      cost       // the price from which strategies are not worth a trial
	matchedWith  int        // the length of the first completion at the present gap that made the item match
	taken        *attempt   // an extension that is good enough to look no further
	open         []*attempt // the extensions that are worth a round

	// If the failure lies in a list: that list once it is handed over, what its errors cost, and where it ends.
	handed     *machine.Handover
	handedCost cost
	handedEnd  uint32
	lastGap    uint32 // past this, the list's own items have tried every patch but those that end a line
}

func (s *search) explore(a *attempt) {
	if a.gap() < s.finalTo {
		return
	}
	if a.isCrowded() && !a.OK {
		s.skim(a)
		return
	}
	r := s.newRound(a)
	if r.isInStrayText() {
		r.propose(strategies, inText)
		r.followUp()
		if r.best != nil {
			return
		}
		r = s.newRound(a)
	}
	r.handed = r.handOverTrouble()
	if !a.OK {
		r.propose(strategies, afterQuote)
	}
	if list := r.handed; list != nil {
		r.handedCost, r.handedEnd = listPrice(list.Faults()), list.End().Offset()
		if !a.OK {
			r.lastGap = r.lineEnd(list.Place.Offset(), excerptBytes)
		}
		r.followUp()
		if r.bound <= a.paid+mistake || r.best != nil && !r.mayBlameOutside(list) {
			return
		}
	}
	if len(a.patches) >= r.maxPatches() || a.isCrowded() || r.isPastPatching() || a == &s.start && a.OK && !s.mustFit {
		return
	}
	r.propose(strategies, r.situation())
	r.followUp()
}

// propose runs the strategies of a table that are for a situation, until the round is settled.
func (r *round) propose(table []strategy, situation situation) {
	for i := range table {
		r.strategy = &table[i]
		if r.isSettled() {
			return
		}
		if r.strategy.where&situation == situation {
			r.strategy.propose(r)
		}
	}
}

// isSettled reports whether the present strategy cannot beat the best attempt, or there is no budget for it.
func (r *round) isSettled() bool {
	return r.from.paid+r.strategy.price >= r.bound || r.taken != nil || r.gap < r.finalTo || r.isSpent(1) || r.strategy.price >= r.ceiling
}

// isPromising reports whether an attempt matches and fits, or gets on and disturbs no line.
func (r *round) isPromising(a *attempt) bool {
	if a.OK {
		return a.cost < a.paid+lineTaken
	}
	return a.cost < a.paid+mistake+lineTaken
}

// isOutrun reports whether another extension of the round gets farther than an attempt.
func (r *round) isOutrun(a *attempt) bool {
	return slices.ContainsFunc(r.open, func(rival *attempt) bool { return rival.gap() > a.gap() })
}

// followUp gives rounds to the best of the open attempts.
func (r *round) followUp() {
	open := r.open
	if r.taken != nil {
		open = []*attempt{r.taken}
	}
	r.open = nil
	slices.SortStableFunc(open, func(a, b *attempt) int { return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(b.gap(), a.gap())) })
	followed := make([]uint32, 0, maxFollowed)
	for _, a := range open {
		least := a.cost
		if a.OK {
			least = a.paid + mistake
		} else if a.Reach > r.gap+nearBytes/2 {
			least -= mistake // so far on, it may be an error in a chain
		}
		if least >= r.bound || a.OK && a.cost <= least || slices.Contains(followed, a.gap()) {
			continue
		}
		if len(followed) == maxFollowed || len(followed) > 0 && a.cost >= a.paid+mistake+failsOnItsLine && r.balance() != unbalanced || len(followed) > 0 && r.isSpent(2) {
			return
		}
		followed = append(followed, a.gap())
		r.explore(a)
	}
}

// admit rates an attempt that has just run, and keeps it if it is the best or worth a round.
func (r *round) admit(a *attempt) {
	if r.skims() {
		r.take(a)
		return
	}
	useful := r.rate(a)
	if useful && a.OK && a.Unread == nil && r.job.in != nil && a.Reach > a.End.Offset() && r.job.in.hasOverreached(a.outcome) {
		if longer := a.unfinished(); r.rate(longer) {
			r.open = append(r.open, longer)
		}
		a.cost = max(a.cost, a.paid+misplaced)
	}
	if useful {
		if a.strategy != nil && a.strategy.foreign && r.isPromising(a) && !r.isOutrun(a) {
			r.taken = a
		}
		if a.strategy != nil && !a.OK && a.cost == a.paid+mistake && r.balance() != unbalanced {
			r.ceiling = min(r.ceiling, a.paid-r.from.paid+rivalPrice) // the next failure is another mistake, which no patch here would spare
		}
		if a.OK && a.cost < r.bound && (!r.mustFit || a.cost < a.paid+linesLeft) {
			r.keep(a)
		}
		if !a.OK || a.cost > a.paid+mistake && a.Unread == nil && !r.from.OK {
			r.open = append(r.open, a)
		}
	}
	r.Out.Truncate(r.job.Mark)
}

// keep makes an attempt that has just run the best.
func (r *round) keep(a *attempt) {
	r.best, r.bound, r.records = a, a.cost, append(r.records[:0], r.Out.Records[r.job.Mark:]...)
	r.spentOnBest = r.spent
}

// consider tries a patch, if it is worth a trial.
func (r *round) consider(p patch) {
	price := r.price(p)
	paid := r.from.paid + price
	switch {
	case paid >= r.bound, p.At < r.finalTo, r.paidOnFirstLine(p, price) >= r.worth:
		return
	case p.At > r.lastGap && !r.endsLineAt(p.At) && !p.Cuts, !r.from.mayPatch(p.At), r.isHopeless(p), r.skipsFirstLine(p):
		return
	case slices.ContainsFunc(r.seen, func(q patch) bool { return isSame(p, q) }), !r.charge():
		return
	}
	r.seen = append(r.seen, p)
	result := r.job.try(r.from, machine.NoTarget, p)
	if result.OK && r.matchedWith == 0 {
		r.matchedWith = len(p.Insert)
	}
	if !result.OK && result.Reach <= r.gap {
		return
	}
	a := r.extended(result, paid)
	a.strategy, a.patch, a.flaw, a.strain = r.strategy, p, r.flaw, strained(r.from.strain, r.strategy.weight())
	a.patches = append(slices.Clip(r.from.patches), p)
	r.admit(a)
}

// paidOnFirstLine returns what the patches of the round's attempt and one more of a price cost, if they are all on the item's first line.
func (r *round) paidOnFirstLine(p patch, price cost) cost {
	return costIf(r.worth < unbounded && len(r.from.handed) == 0 && p.At <= r.firstLineEnd && r.from.patch.At <= r.firstLineEnd, r.from.paid+price)
}

// skipsFirstLine reports whether a patch leaves nothing of a first line of several tokens. That
// is an ERROR of its own, so that an edit in the next item does not search for it again.
func (r *round) skipsFirstLine(p patch) bool {
	return r.worth < unbounded && len(p.Insert) == 0 && p.At == r.job.Place.Offset() && p.To == r.firstLineEnd && r.excerpt.count(p.At, p.To) > 1
}

// isHopeless reports whether the token after a patch can nowhere follow the one before it.
func (r *round) isHopeless(p patch) bool {
	next := r.Peek(state.Gap(p.To))
	if (next.StartsLine() || p.Cuts) && len(p.Insert) == 0 || next.End == next.Start || r.ContextAt != nil {
		return false
	}
	var last *lexicon.Token
	if n := len(p.Insert); n > 0 {
		last = p.Insert[n-1]
	} else if before := r.excerpt.before(p.At); len(before) > 0 && r.from.mayPatch(before[len(before)-1].gap) {
		if t := &before[len(before)-1]; t.mark && !t.quote && t.end == p.At && t.Keys[ir.Alone] == nil && !r.Peek(state.Gap(p.At)).StartsLine() {
			last = t.Token
		}
	}
	return last != nil && last != r.ReservedWord && !r.AfterToken[last.Index].HasClass(next.Key)
}

func isSame(p, q patch) bool {
	return p.At == q.At && p.From == q.From && p.To == q.To && p.Below == q.Below && slices.Equal(p.Insert, q.Insert)
}

// A probe is what an attempt asks for after the tokens of one more patch.
type probe struct {
	from  *attempt
	patch patch
	outcome
}

// probe runs an attempt up to the end of a patch's tokens, and notes what it asks for there.
func (s *search) probe(a *attempt, p patch) outcome {
	p.Blocks = true
	if len(p.Insert) == 0 && p.Skipped == nil {
		p.From, p.To = p.At, p.At
	}
	for i := range s.probes {
		if known := &s.probes[i]; known.from == a && isSame(known.patch, p) {
			return known.outcome
		}
	}
	r := s.job.try(a, machine.NoTarget, p)
	s.Out.Truncate(s.job.Mark)
	s.probes = append(s.probes, probe{a, p, r})
	return r
}

func (r *round) maxPatches() int {
	if r.start.OK && r.mustFit && !r.from.Wall {
		return 1 // the strict parser had no complaint
	}
	return maxPatches
}

// isPastPatching reports whether the item is too deep, or fails inside as many brackets that the grammar does not count as regions.
func (r *round) isPastPatching() bool {
	return r.isTooDeep() || r.job.in != nil && r.excerpt.openAt(r.gap) > maxUnclosed
}

// isTooDeep reports whether the item fails deeper than patches and handovers can reach.
func (r *round) isTooDeep() bool {
	switch {
	case r.job.in == nil:
		return false
	case r.from.Depth > maxUnclosed && (r.job.isCrowded() || r.job.isFarIn() || r.excerpt.openAt(r.gap) > maxUnclosed || r.AtEnd(state.Gap(r.gap))):
		return true
	}
	return !r.job.mayHandOver() && r.gap-r.job.Place.Offset() > nearBytes
}
