package pegll

// This file searches for the patch that mends a job, and ranks candidates. They come in the
// order in which people make slips, and the first that is perfect wins.

import "slices"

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
	*machine
	job         *job
	failure     outcome
	best        candidate
	window      *window
	probed      *outcome // the last probe that inserted nothing
	probedAt    uint32
	probedBelow bool
}

// run looks for the best patch, and reports whether any helps.
func (s *search) run() bool {
	gap := s.failure.reach
	if s.failure.wall && s.complete(gapPatch(gap), maxInserted) {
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
	switch next := s.peek(2*gap | 1); {
	case gap > s.job.place>>1 && (next.column != midLine || next.key&^1 == s.endKey):
		s.atLineEnd(gap)
	case gap == s.job.place>>1 && s.job.in != nil && s.isCloserAt(2*gap|1):
		return s.skip(gap, 1)
	default:
		s.inLine(gap)
	}
	if s.best.rank < matches && s.job.in == nil && !s.inside(gap, true) {
		s.skipRest(gap)
	}
	return s.best.rank > useless
}

// atLineEnd tries patches for a failure at the end of a line, until one is perfect.
func (s *search) atLineEnd(gap uint32) {
	_ = !s.failure.wall && s.completeLine(gap) || s.earlier(gap) || s.skip(gap, 1) || s.keyword(s.job.place>>1)
}

// inLine does the same for a failure at a token in the middle of a line.
func (s *search) inLine(gap uint32) {
	surplus := s.isCloserAt(2*gap | 1)
	_ = surplus && s.skip(gap, 1) || s.complete(s.insertion(gap), 1) || !surplus && s.skip(gap, 1) ||
		s.earlier(gap) || s.skipQuote(gap) || s.keyword(s.job.place>>1) || s.keyword(gap) ||
		s.complete(s.insertion(gap), 4) || s.skip(gap, 2) || s.replace(gap) || s.skipLine(gap)
}

// elsewhere looks for one perfect patch in place of a handed list with many errors.
func (s *search) elsewhere(h *handover) bool {
	if s.failure.reach-s.job.place>>1 > windowBytes && h.errors > maxHints {
		return false
	}
	if s.job.in == nil && h.list.closer == nil {
		return false // the list of the whole text has nothing before it to blame
	}
	if s.tokens().open > maxBlamed || s.tokens().open > 2 && s.atEnd(2*s.failure.reach|1) {
		return false
	}
	gap := min(s.failure.reach, s.tokens().limit)
	found := s.surplusCloser(gap) || s.peek(2*gap|1).column != midLine && s.completeLine(gap) ||
		s.earlier(gap) || s.complete(s.insertion(gap), 2) || s.skip(gap, 1) || s.keyword(s.job.place>>1)
	return found && s.explainsFailure()
}

// explainsFailure reports whether the best patch, and the items after it, get past the failure.
func (s *search) explainsFailure() bool {
	next := s.best.outcome
	for n := 0; n < maxResumed && next.ok && s.job.in != nil && !s.best.closes && next.end>>1 < s.failure.reach; n++ {
		next = s.strictly(s.job.entry, next.end)
	}
	return next.ok || next.reach > s.failure.reach
}

// considerAbove is consider for a patch that is too bold to keep unless it is better than a rank.
func (s *search) considerAbove(rank int, p patch) bool {
	best := s.best
	if s.consider(p); s.best.rank <= rank {
		s.best = best
	}
	return s.best.rank == perfect
}

// inside hands over the list that ends on the item's last line, which ends at an offset.
func (s *search) inside(end uint32, wantError bool) bool {
	j := s.job
	first := s.peek(j.place).start
	line := s.lastLineStart(max(first, max(end, windowBytes)-windowBytes), end)
	if line == nowhere || !j.mayHandOver() {
		return false
	}
	r := s.try(j, target{max(line, windowBytes/4) - windowBytes/4, s.peek(2*line | 1).start})
	if r.handed == nil || wantError && r.handed.errors == 0 {
		return false
	}
	j.handed, s.probed = append(j.handed, *r.handed), nil
	if r.ok && j.in == nil {
		s.best = candidate{patch: gapPatch(nowhere), outcome: r, rank: perfect}
	}
	if r.ok || j.in != nil && s.solve(j, r) {
		return true
	}
	j.handed, j.last = j.handed[:len(j.handed)-1], outcome{}
	return false
}

// reopen looks for the surplus closer, or missing opener, that ended an item too soon.
func (s *search) reopen() bool {
	j, gap := s.job, s.failure.reach
	j.patches, j.handed, j.notes, s.probed = nil, nil, nil, nil
	w := s.tokens()
	w.limit = nowhere
	for _, t := range slices.Backward(w.before(gap)) {
		if t.column == j.indent && t.closes {
			break // a closer that lines up is no slip
		}
		if t.closes && s.skip(t.gap, 1) || t.column != midLine {
			break
		}
	}
	if s.best.rank < perfect && !s.complete(gapPatch(gap), 0) {
		return false
	}
	s.adopt()
	return true
}

// adopt makes the best patch part of the job.
func (s *search) adopt() {
	p, j := s.best.patch, s.job
	if p.at == nowhere {
		return
	}
	if note, ok := s.describe(p); ok {
		j.notes = append(j.notes, note)
	}
	j.patches = append(j.patches, p)
}

// isFree reports whether a patch at a gap would be read: there is none yet, and no handed list hides it.
func (s *search) isFree(gap uint32) bool {
	return !slices.ContainsFunc(s.job.patches, func(p patch) bool { return p.at <= gap && gap <= p.to }) &&
		!slices.ContainsFunc(s.job.handed, func(h handover) bool { return h.place>>1 < gap && gap < h.end>>1 })
}

// affords reports whether the job may have one more trial. The budget is in
// bytes of the item, weighed by their nesting, not in steps, which depend on what is cached.
func (s *search) affords() bool {
	size := int(s.failure.reach) - int(s.job.place>>1)
	for _, h := range s.job.handed {
		size -= int(h.end>>1 - h.place>>1)
	}
	size = max(0, size)
	s.job.tried += (size + trialBytes) * max(1, int(s.failure.depth)/maxBlamed)
	return s.job.tried < searchBytes+minTrials*size
}

// consider tries a patch, and reports whether it is perfect.
func (s *search) consider(p patch) bool {
	if !s.isFree(p.at) || !s.affords() {
		return false
	}
	c := candidate{patch: p, outcome: s.try(s.job, noTarget, p)}
	if s.job.last = c.outcome; c.ok {
		c.reach = c.end >> 1
	}
	if c.rank = s.rank(c); c.rank > s.best.rank || c.rank == s.best.rank && !c.ok && c.reach > s.best.reach {
		s.best = c
	}
	if c.rank < perfect {
		s.out, s.job.last = s.out[:s.job.mark], outcome{}
	}
	return c.rank == perfect
}

func (s *search) rank(c candidate) int {
	j, in := s.job, s.job.in
	if c.ok && in == nil {
		return perfect
	}
	if c.ok && (c.reach < c.to || c.reach <= s.peek(j.place).start) {
		return useless // it ended before the patch, or matched nothing of the text
	}
	// An opener at the very start may rightly take in the lines below.
	opensItem := c.at == j.place>>1 && len(c.insert) == 1 && c.insert[0].opens
	swallows := !s.failure.wall && c.reach > s.tokens().limit && !opensItem
	switch {
	case c.closes && !swallows && in.isUnclosed(c.end, false):
		return perfect
	case c.closes || c.ok && !s.failure.wall && in.closesBlindly(c.end):
		return useless
	case c.ok && !swallows && (in.fits(j, c.end) || s.failure.wall && in.isUnclosed(c.end, false)):
		return perfect
	case c.ok:
		return matches
	}
	next := s.peek(2*max(s.failure.reach, c.to) | 1)
	switch {
	case c.reach <= next.end && !c.outcome.wall || c.reach <= s.failure.reach || swallows:
		return useless
	case s.lastLineStart(next.end, min(c.reach, next.end+windowBytes)) != nowhere || c.reach-next.end > windowBytes:
		return recovers
	}
	return advances
}

// probe runs the job up to the end of a patch's tokens, and notes what it asks for there.
func (s *search) probe(p patch) outcome {
	if p.blocks = true; len(p.insert) == 0 && p.skipped == nil {
		if p.from, p.to = p.at, p.at; s.probed != nil && s.probedAt == p.at && s.probedBelow == p.below {
			return *s.probed
		}
	}
	r := s.try(s.job, noTarget, p)
	if s.out = s.out[:s.job.mark]; len(p.insert) == 0 && p.skipped == nil {
		s.probed, s.probedAt, s.probedBelow = &r, p.at, p.below
	}
	return r
}
