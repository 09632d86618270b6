package repair

// This file skims: it mends a job in a text with errors everywhere, as one in another dialect has.
//
// Such a text must cost little more than one trial for each error. So skimming compares no costs and never goes
// back: it takes the first patch that helps, from a few strategies. What it cannot mend is an ERROR.

import (
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// skim extends an attempt that fails until it matches, and offers that to the search.
func (s *search) skim(a *attempt) {
	for len(a.patches) < maxSkimmed && !isNoisy(len(a.patches)+len(a.handed), a.Reach-s.job.Place.Offset()) {
		next := s.newRound(a).skimOnce()
		if next == nil {
			break
		}
		a = next
		if a.OK {
			return
		}
	}
	if len(a.patches) >= maxPatches {
		s.wasted = max(s.wasted, a.Reach)
	}
}

// isNoisy reports whether so many errors lie so close together that one ERROR over their bytes would say as much.
func isNoisy(errors int, bytes uint32) bool {
	return errors >= maxPatches && int(bytes) < errors*noisyBytes
}

// skims reports whether the round is one of skimming.
func (r *round) skims() bool { return r.from.isCrowded() && !r.from.OK }

// skimOnce returns the round's attempt with one more patch or handed list, or nil.
func (r *round) skimOnce() *attempt {
	if r.isInStrayText() {
		r.propose(skimmingStrategies, inText)
	} else if r.handOverTrouble() == nil && !r.isPastPatching() {
		r.propose(skimmingStrategies, r.situation())
	}
	return r.taken
}

// take ends a round of skimming with an attempt that has just run, if that helps.
func (r *round) take(a *attempt) {
	switch {
	case a.strategy != nil && !r.from.Wall && r.takesItemLine(a):
	case !a.OK:
		if r.getsOn(a) {
			r.taken = a
		}
	case !r.isWhole(a):
	case r.start.isCrowded():
		r.taken = a
		r.keep(a)
	default: // it has rivals, which were not skimmed
		r.taken = a
		if r.rate(a) && a.cost < r.bound {
			r.keep(a)
		}
	}
	r.Out.Truncate(r.job.Mark)
}

// takesItemLine reports whether an attempt reads past its last patch into a line that looks like the next item.
func (r *round) takesItemLine(a *attempt) bool {
	end := a.gap()
	r.excerpt.readTo(min(end, a.patch.To))
	return slices.ContainsFunc(r.excerpt.tokens[r.excerpt.index(a.patch.At):], func(t token) bool {
		return t.startsItem && t.start < end && t.gap > r.job.Place.Offset() && !a.hides(t.start)
	})
}

// getsOn reports whether an attempt that fails has read past its last patch. Where the
// item has hardly begun, it may be of another sort altogether, so it must read more.
func (r *round) getsOn(a *attempt) bool {
	if a.strategy == nil || a.Wall {
		return true
	}
	next := r.Peek(state.Gap(max(r.gap, a.patch.To)))
	if len(a.patches) == 1 && r.excerpt.index(r.gap) < 2 && !r.job.in.isSeparated() {
		return r.excerpt.count(next.Start, max(next.Start, a.Reach)) >= 2
	}
	return a.Reach > r.gap && a.Reach >= next.End
}

func (c *committedList) isSeparated() bool { return c != nil && c.list.Separated }

// isWhole reports whether an attempt that matches is sound, and ends where the list can go on.
func (r *round) isWhole(a *attempt) bool {
	in, end := r.job.in, a.End
	switch {
	case in == nil:
		return true
	case !r.isSound(a):
		return false
	case a.Unread != nil || a.strategy == nil || r.from.Wall || in.list.Chain || in.list.Tight || r.AtEnd(end):
		return true
	}
	column := in.column(end)
	if column == midLine {
		return in.mustEndAt(end) || r.isAfterSeparator(end) || in.list.Separated
	}
	return column <= r.job.indent || in.column(r.job.Place) == midLine
}

// isAfterSeparator reports whether the item's own text ends with a mark that separates.
func (r *round) isAfterSeparator(end place) bool {
	tokens := r.excerpt.before(end.Offset())
	return len(tokens) > 0 && tokens[len(tokens)-1].end == end.Offset() && tokens[len(tokens)-1].mark && !tokens[len(tokens)-1].closes
}

// isInStrayText reports whether the failure lies in a list that holds text, and that no closer ahead could end.
// Then its opener was meant as something else, as "<" may be.
func (r *round) isInStrayText() bool {
	if r.job.in == nil || r.from.OK || r.from.Wall || r.gap > r.Peek(r.job.Place).Start+excerptBytes/2 || !r.from.mayPatch(r.gap) || len(r.TextLists) == 0 || r.strayOpener() < 0 {
		return false
	}
	return !slices.ContainsFunc(r.TextLists, func(l *program.List) bool { return r.hasCloserAhead(l, r.gap) })
}

// strayOpener returns the index of the first token before the gap that opens a region, is an operator as well, and follows no operand.
func (r *round) strayOpener() int {
	tokens := r.excerpt.before(r.gap)
	for i := range tokens {
		if t := &tokens[i]; t.opens && !r.Brackets[t.Index] && !t.IsKeyword() && r.from.mayPatch(t.gap) && !r.from.hides(t.start) && (i == 0 || tokens[i-1].mark && !tokens[i-1].closes) {
			return i
		}
	}
	return -1
}

// skipStrayOpener tries skipping such an opener through its closer. A careful search does so only if a bracket follows.
func (r *round) skipStrayOpener() {
	gap := r.excerpt.tokens[r.strayOpener()].gap
	end, ok := r.groupEnd(gap)
	if !ok {
		return
	}
	next := r.Peek(end)
	if t := r.TokenOf(next); r.skims() || t != nil && t.Opens && r.Brackets[t.Index] && !next.StartsLine() {
		r.consider(r.skippingTo(gap, end))
	}
}

// hasCloserAhead reports whether the text soon after an offset holds the first token of a list's closer.
func (m *mender) hasCloserAhead(l *program.List, offset uint32) bool {
	if l.Closer == nil {
		return true
	}
	ahead := m.Slice(offset, offset+closerBytes)
	for _, t := range m.StartsOf(l.Closer) {
		if i := strings.Index(ahead, t.Token.Literal); i >= 0 {
			m.ByteAt(offset + uint32(i+len(t.Token.Literal))) // so much was examined
			return true
		}
	}
	m.ByteAt(offset + closerBytes)
	return false
}

// skipPhrase tries skipping, with brackets in pairs, up to each of the next few marks that stand apart. Last it tries the rest of the item.
func (r *round) skipPhrase() {
	gap := r.phraseStart()
	if !r.from.mayPatch(gap) {
		return
	}
	tried := 0
	for end, grouped := range r.groupEnds(gap) {
		next := r.Peek(end)
		endsLine := next.StartsLine() || r.IsEnd(next)
		endsItem := endsLine && (next.Column <= r.job.indent || r.IsEnd(next)) && !r.excerpt.isEnclosed(gap)
		if end.Offset() <= r.gap || !endsLine && (tried >= maxPhrases || !r.standsApart(next, end, grouped)) {
			continue
		}
		p := r.skippingTo(gap, end)
		if endsItem && gap > r.job.Place.Offset() {
			r.endItem(p)
			return
		}
		r.consider(p)
		tried++
		if r.isSettled() || endsLine && (next.Column <= r.job.indent || tried > maxPhrases) {
			return
		}
	}
}

// endItem tries a patch that skips the rest of the item, with whatever the item still needs.
func (r *round) endItem(p patch) {
	if t := r.separator(); t != nil && !r.job.in.mustEndAt(state.Gap(p.To)) {
		r.consider(with(p, t))
	} else {
		r.consider(p)
	}
	r.complete(p, maxInserted)
}

// separator returns the token between the items of the job's list, if there is one.
func (r *round) separator() *lexicon.Token {
	if !r.job.in.isSeparated() {
		return nil
	}
	parts := r.job.in.list.Subs[0].Parts()
	for _, t := range r.StartsOf(parts[len(parts)-1]) {
		if t.Token.Separates {
			return t.Token
		}
	}
	return nil
}

// standsApart reports whether the token after a place is a mark that is no part of the word or the brackets before it.
func (m *mender) standsApart(next machine.Lookahead, at place, grouped bool) bool {
	t := m.TokenOf(next)
	if t == nil || t.Pattern != nil || t.IsKeyword() || m.AtomAt(next) != nil {
		return false
	}
	return t.Separates || t.Closes && m.Brackets[t.Index] || next.Start > at.Offset() || grouped || m.Peek(state.Gap(next.End)).StartsLine()
}
