package repair

// This file searches for the patch that mends a job, and ranks candidates. They come in the
// order in which people make slips, and the first that is perfect wins.

import (
	"slices"

	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// How good a patch is. Between equals, the one that gets farther wins.
const (
	useless  = iota
	advances // the item gets a little farther
	matches  // the item matches, but takes in a line or leaves one that it should not
	recovers // the item gets to later lines, where there is another error
	perfect  // the item matches and fits the layout
)

const (
	maxHints    = 3  // the expectations, from the last, whose token may continue a completion
	maxKeywords = 24 // the words that may be missing at one gap
	maxExtras   = 6  // the openers and separators that may end one
)

type candidate struct {
	patch
	outcome
	rank int
}

type search struct {
	mender
	job         *job
	failure     outcome
	best        candidate
	excerpt     *excerpt
	probed      *outcome // the last probe that inserted nothing
	probedAt    uint32
	probedBelow bool
}

// run looks for the best patch, and reports whether any helps.
func (s *search) run() bool {
	gap := s.failure.Reach
	if s.failure.Wall && s.complete(machine.GapPatch(gap), maxInserted) {
		return true
	}
	if s.isTooDeep() {
		return false
	}
	w := s.tokens()
	if s.strayQuote() {
		return true
	}
	if s.job.in != nil && w.noise {
		return s.skipQuote(gap)
	}
	gap = min(gap, w.limit)
	switch next := s.Peek(state.Gap(gap)); {
	case gap > s.job.Place.Offset() && (next.Column != midLine || s.IsEnd(next)):
		s.atLineEnd(gap)
	case gap == s.job.Place.Offset() && s.job.in != nil && s.isCloserAt(state.Gap(gap)):
		return s.skip(gap, 1)
	default:
		s.inLine(gap)
	}
	if s.best.rank < matches && s.job.in == nil && !s.handOverLast(gap, true) {
		s.skipRest(gap)
	}
	return s.best.rank > useless
}

// atLineEnd tries patches for a failure at the end of a line, until one is perfect.
func (s *search) atLineEnd(gap uint32) {
	_ = !s.failure.Wall && s.completeLine(gap) || s.earlier(gap) || s.skip(gap, 1) || s.keyword(s.job.Place.Offset())
}

// inLine does the same for a failure at a token in the middle of a line.
func (s *search) inLine(gap uint32) {
	surplus := s.isCloserAt(state.Gap(gap))
	_ = surplus && s.skip(gap, 1) || s.complete(s.insertion(gap), 1) || !surplus && s.skip(gap, 1) ||
		s.earlier(gap) || s.skipQuote(gap) || s.keyword(s.job.Place.Offset()) || s.keyword(gap) ||
		s.complete(s.insertion(gap), 4) || s.skip(gap, 2) || s.replace(gap) || s.skipLine(gap)
}

// blameOutside looks for one perfect patch in place of a handed list with many errors.
func (s *search) blameOutside(h *machine.Handover) bool {
	if s.failure.Reach-s.job.Place.Offset() > excerptBytes && h.Errors > maxHints {
		return false
	}
	if s.job.in == nil && h.List.Closer == nil {
		return false // the list of the whole text has nothing before it to blame
	}
	if s.tokens().open > maxBlamed || s.tokens().open > 2 && s.AtEnd(state.Gap(s.failure.Reach)) {
		return false
	}
	gap := min(s.failure.Reach, s.tokens().limit)
	found := s.surplusCloser(gap) || s.Peek(state.Gap(gap)).Column != midLine && s.completeLine(gap) ||
		s.earlier(gap) || s.complete(s.insertion(gap), 2) || s.skip(gap, 1) || s.keyword(s.job.Place.Offset())
	return found && s.explainsFailure()
}

// explainsFailure reports whether the best patch, and the items after it, get past the failure.
func (s *search) explainsFailure() bool {
	next := s.best.outcome
	for n := 0; n < maxResumed && next.OK && s.job.in != nil && s.best.Unread == nil && next.End.Offset() < s.failure.Reach; n++ {
		next = s.Strictly(s.job.Entry, next.End)
	}
	return next.OK || next.Reach > s.failure.Reach
}

// considerAbove is consider for a patch that is too bold to keep unless it is better than a rank.
func (s *search) considerAbove(rank int, p patch) bool {
	best := s.best
	s.consider(p)
	if s.best.rank <= rank {
		s.best = best
	}
	return s.best.rank == perfect
}

// handOverLast hands over the list that ends on the item's last line, which ends at an offset.
func (s *search) handOverLast(end uint32, wantError bool) bool {
	j := s.job
	first := s.Peek(j.Place).Start
	line := s.LastLineStart(max(first, max(end, excerptBytes)-excerptBytes), end)
	if line == noOffset || !j.mayHandOver() {
		return false
	}
	r := s.try(j, machine.Target{Gap: max(line, excerptBytes/4) - excerptBytes/4, Start: s.Peek(state.Gap(line)).Start})
	if r.Handed == nil || wantError && r.Handed.Errors == 0 {
		return false
	}
	j.Handed, s.probed = append(j.Handed, *r.Handed), nil
	if r.OK && j.in == nil {
		s.best = candidate{patch: machine.GapPatch(noOffset), outcome: r, rank: perfect}
	}
	if r.OK || j.in != nil && s.solve(j, r) {
		return true
	}
	j.Handed, j.last = j.Handed[:len(j.Handed)-1], outcome{}
	return false
}

// reopen looks for the surplus closer, or missing opener, that ended an item too soon.
func (s *search) reopen() bool {
	j, gap := s.job, s.failure.Reach
	j.Patches, j.Handed, j.notes, s.probed = nil, nil, nil, nil
	w := s.tokens()
	w.limit = noOffset
	for _, t := range slices.Backward(w.before(gap)) {
		if t.column == j.indent && t.closes {
			break // a closer that lines up is no slip
		}
		if t.closes && s.skip(t.gap, 1) || t.column != midLine {
			break
		}
	}
	if s.best.rank < perfect && !s.complete(machine.GapPatch(gap), 0) {
		return false
	}
	s.adopt()
	return true
}

// adopt makes the best patch part of the job.
func (s *search) adopt() {
	p, j := s.best.patch, s.job
	if p.At == noOffset {
		return
	}
	if note, ok := s.describe(p); ok {
		j.notes = append(j.notes, note)
	}
	j.Patches = append(j.Patches, p)
}

// isUnpatched reports whether a patch at a gap would be read: there is none yet, and no handed list hides it.
func (s *search) isUnpatched(gap uint32) bool {
	return !slices.ContainsFunc(s.job.Patches, func(p patch) bool { return p.At <= gap && gap <= p.To }) &&
		!slices.ContainsFunc(s.job.Handed, func(h machine.Handover) bool { return h.Place.Offset() < gap && gap < h.End().Offset() })
}

// spendTrial reports whether the job may have one more trial. The budget is in
// bytes of the item, weighed by their nesting, not in steps, which depend on what is cached.
func (s *search) spendTrial() bool {
	size := int(s.failure.Reach) - int(s.job.Place.Offset())
	for _, h := range s.job.Handed {
		size -= int(h.End().Offset() - h.Place.Offset())
	}
	size = max(0, size)
	s.job.tried += (size + trialBytes) * max(1, int(s.failure.Depth)/maxBlamed)
	return s.job.tried < searchBytes+minTrials*size
}

// consider tries a patch, and reports whether it is perfect.
func (s *search) consider(p patch) bool {
	if !s.isUnpatched(p.At) || !s.spendTrial() {
		return false
	}
	c := candidate{patch: p, outcome: s.try(s.job, machine.NoTarget, p)}
	s.job.last = c.outcome
	if c.OK {
		c.Reach = c.End.Offset()
	}
	c.rank = s.rank(c)
	if c.rank > s.best.rank || c.rank == s.best.rank && !c.OK && c.Reach > s.best.Reach {
		s.best = c
	}
	if c.rank < perfect {
		s.Out.Truncate(s.job.Mark)
		s.job.last = outcome{}
	}
	return c.rank == perfect
}

func (s *search) rank(c candidate) int {
	j, in := s.job, s.job.in
	if c.OK && in == nil {
		return perfect
	}
	if c.OK && (c.Reach < c.To || c.Reach <= s.Peek(j.Place).Start) {
		return useless // it ended before the patch, or matched nothing of the text
	}
	// An opener at the very start may rightly take in the lines below.
	opensItem := c.At == j.Place.Offset() && len(c.Insert) == 1 && c.Insert[0].Opens
	swallows := !s.failure.Wall && c.Reach > s.tokens().limit && !opensItem
	switch {
	case c.Unread != nil && !swallows && in.isUnclosed(c.End, false):
		return perfect
	case c.Unread != nil || c.OK && !s.failure.Wall && in.closesBlindly(c.End):
		return useless
	case c.OK && !swallows && (in.fits(j, c.End) || s.failure.Wall && in.isUnclosed(c.End, false)):
		return perfect
	case c.OK:
		return matches
	}
	next := s.Peek(state.Gap(max(s.failure.Reach, c.To)))
	switch {
	case c.Reach <= next.End && !c.outcome.Wall || c.Reach <= s.failure.Reach || swallows:
		return useless
	case !s.OnOneLine(next.End, min(c.Reach, next.End+excerptBytes)) || c.Reach-next.End > excerptBytes:
		return recovers
	}
	return advances
}

// probe runs the job up to the end of a patch's tokens, and notes what it asks for there.
func (s *search) probe(p patch) outcome {
	p.Blocks = true
	if len(p.Insert) == 0 && p.Skipped == nil {
		p.From, p.To = p.At, p.At
		if s.probed != nil && s.probedAt == p.At && s.probedBelow == p.Below {
			return *s.probed
		}
	}
	r := s.try(s.job, machine.NoTarget, p)
	s.Out.Truncate(s.job.Mark)
	if len(p.Insert) == 0 && p.Skipped == nil {
		s.probed, s.probedAt, s.probedBelow = &r, p.At, p.Below
	}
	return r
}
