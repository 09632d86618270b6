package pegll

// This file searches for the patch that mends a job. Candidates come in the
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
	// A stray quote turns what follows inside out, or into one long string.
	quote := s.tokens().quote
	if quote.end > 0 && (s.tokens().noise || gap-quote.start > nearBytes && quote.end-quote.start == uint32(len(quote.token.Literal))) && s.skipMark(quote) {
		return true
	}
	if s.job.in != nil && s.tokens().noise {
		return s.skipQuote(gap)
	}
	w := s.tokens()
	gap = min(gap, w.limit)
	next := s.peek(2*gap | 1)
	if gap > s.job.place>>1 && (next.column != midLine || next.key&^1 == s.endKey) {
		_ = !s.failure.wall && s.completeLine(gap) || s.earlier(gap) || s.skip(gap, 1) || s.keyword(s.job.place>>1)
	} else {
		surplus := s.isCloserAt(2*gap | 1)
		_ = surplus && s.skip(gap, 1) || s.complete(s.insertion(gap), 1) || !surplus && s.skip(gap, 1) || s.earlier(gap) || s.skipQuote(gap) ||
			s.keyword(s.job.place>>1) || s.keyword(gap) || s.complete(s.insertion(gap), 4) || s.skip(gap, 2) || s.replace(gap) || s.skipLine(gap)
	}
	if s.best.rank < matches && s.job.in == nil {
		_ = s.inside(gap, true) || s.skipRest(gap)
	}
	return s.best.rank > useless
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
	if s.surplusCloser(gap) || s.peek(2*gap|1).column != midLine && s.completeLine(gap) {
		return true
	}
	return s.earlier(gap) || s.complete(s.insertion(gap), 2) || s.skip(gap, 1) || s.keyword(s.job.place>>1)
}

// surplusCloser tries skipping a closer that has no opener on the last line before a gap, and does not start it.
func (s *search) surplusCloser(gap uint32) bool {
	for _, t := range slices.Backward(s.tokens().before(gap)) {
		if t.column != midLine {
			break
		}
		if t.closes && t.unclosed == nil && s.skipMark(t) {
			return true
		}
	}
	return false
}

// isCutHeader completes the first line of the item instead, if the unclosed list is short and the lines in it read as a block.
func (s *search) isCutHeader(h *handover) bool {
	return s.job.in != nil && h.end>>1-s.job.place>>1 < windowBytes/2 && h.list.separated &&
		s.completeFirstLine(h.end>>1, maxInserted) && s.best.reach >= h.end>>1
}

// completeLine completes the item at a gap that ends a line. If its first line
// can be completed as simply, the lines after that were never meant to go on with it.
func (s *search) completeLine(gap uint32) bool {
	if !s.complete(gapPatch(gap), maxInserted) {
		return s.completeBelow(gap)
	}
	if later := s.best; later.insert[len(later.insert)-1].opens {
		if s.best.rank = useless; !s.completeFirstLine(gap, 2*len(later.insert)-1) {
			s.best = later
		}
	}
	return true
}

// completeBelow completes the item with a line of its own, such as the clause that a try still lacks.
func (s *search) completeBelow(gap uint32) bool {
	p := gapPatch(gap)
	p.below = true
	return len(s.blocks) > 0 && s.complete(p, maxInserted)
}

// completeFirstLine inserts up to n tokens at the end of the item's first line, if that lies before a gap.
func (s *search) completeFirstLine(gap uint32, n int) bool {
	tokens := s.tokens().before(gap)
	i := slices.IndexFunc(tokens, func(t windowToken) bool { return t.second })
	return i > 0 && s.complete(gapPatch(tokens[i].gap), min(n, maxInserted))
}

// keyword tries the words that could be missing at a gap.
func (s *search) keyword(gap uint32) bool {
	if s.job.in == nil || !s.isFree(gap) || !s.affords() {
		return false
	}
	p := s.insertion(gap)
	for _, word := range s.keywords(s.probe(p).expected) {
		if p.insert = []*token{word}; s.considerAbove(recovers, p) {
			return true
		}
	}
	return false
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

// insertion returns the empty patch at a gap.
func (s *search) insertion(gap uint32) patch {
	p := gapPatch(gap)
	if gap == s.job.place>>1 && !s.atEnd(s.job.place) {
		p.from = s.peek(s.job.place).start
		p.to = p.from
	}
	return p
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
	swallows := !s.failure.wall && c.reach > s.tokens().limit && !(c.at == j.place>>1 && len(c.insert) == 1 && c.insert[0].opens)
	switch {
	case c.closes && !swallows && in.isUnclosed(c.end, false):
		return perfect
	case c.closes:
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

// complete inserts, one by one, up to n tokens of the shortest way to end the
// item. After each it also tries the openers and separators that could come next.
func (s *search) complete(p patch, n int) bool {
	if !s.isFree(p.at) || !s.affords() {
		return false
	}
	with := func(t *token) patch {
		longer := p
		longer.insert = append(slices.Clip(p.insert), t)
		return longer
	}
	for r := s.probe(p); ; {
		var hinted *token
		var next outcome
		if len(p.insert) < n && (!r.ok || len(p.insert) == 0) {
			for _, hint := range s.hints(r.expected) {
				if hint.Pattern == nil && !hint.closes && !s.isQuote(hint) && slices.Contains(p.insert, hint) {
					continue // the completion would go round in circles
				}
				if s.consider(with(hint)) {
					return true
				}
				if next = s.probe(with(hint)); next.ok || len(next.expected) > 0 {
					hinted = hint
					break
				}
			}
		}
		if len(p.insert) < max(n, 1) {
			for _, extra := range s.extras(r.expected, len(p.insert) == 0) {
				if extra != hinted && (n > 0 || extra.opens) && s.consider(with(extra)) {
					return true
				}
			}
		}
		if hinted == nil {
			return false
		}
		p, r = with(hinted), next
	}
}

// skipping returns the patch that skips, from a gap, the tokens while more says so.
func (s *search) skipping(gap uint32, more func(count int, next lookahead) bool) (patch, bool) {
	mark, place := len(s.out), 2*gap|1
	for n := 0; !s.atEnd(place) && more(n, s.peek(place)); n++ {
		place, _ = s.skipToken(place)
	}
	if place>>1 == gap {
		return patch{}, false
	}
	return s.skipped(gap, mark, place), true
}

// skipped returns the patch that skips the records from mark on, which lie between a gap and a place.
func (s *search) skipped(gap uint32, mark int, end uint32) patch {
	s.errorNode(mark, end)
	p := gapPatch(gap)
	p.to, p.skipped, s.out = end>>1, slices.Clone(s.out[mark:]), s.out[:mark]
	for i := range p.skipped {
		p.skipped[i].flags |= extra
	}
	return p
}

// skip tries skipping n tokens at a gap.
func (s *search) skip(gap uint32, n int) bool {
	p, ok := s.skipping(gap, func(count int, next lookahead) bool { return count == 0 || count < n && next.column == midLine })
	return ok && s.consider(p)
}

// skipQuote tries skipping from a gap through the next quote on its line, as the end of a string that lost its start.
func (s *search) skipQuote(gap uint32) bool {
	mark, place := len(s.out), 2*gap|1
	for n := 0; n < maxSkipped && !s.atEnd(place) && (n == 0 || s.peek(place).column == midLine); n++ {
		isQuote := s.atomAt(s.peek(place)) != nil
		if place, _ = s.skipPlain(place); isQuote {
			return s.consider(s.skipped(gap, mark, place))
		}
	}
	s.out = s.out[:mark]
	return false
}

// replace tries another token in place of the one at a gap.
func (s *search) replace(gap uint32) bool {
	p, ok := s.skipping(gap, func(count int, _ lookahead) bool { return count == 0 })
	return ok && s.complete(p, 1)
}

// skipLine tries skipping the rest of the line from a gap, and then completing the item.
func (s *search) skipLine(gap uint32) bool {
	if gap == s.job.place>>1 {
		return false // that would keep nothing of the item
	}
	p, ok := s.skipping(gap, func(count int, next lookahead) bool { return count < maxSkipped && next.column == midLine })
	return ok && s.peek(2*p.to|1).key&1 != 0 && (s.consider(p) || s.complete(p, maxInserted))
}

// skipRest tries skipping the rest of the text from a gap, and then completing the root.
func (s *search) skipRest(gap uint32) bool {
	p, ok := s.skipping(gap, func(int, lookahead) bool { return true })
	return ok && (s.consider(p) || s.complete(p, maxInserted))
}

// earlier tries the slips that are noticed only later than they are made.
func (s *search) earlier(gap uint32) bool {
	tokens := s.tokens().before(gap)
	// A line that was left unfinished, or lost its opener.
	lines := 0
	for i, t := range slices.Backward(tokens) {
		if t.column != midLine && i > 0 && (lines < 2 || t.second) {
			if lines++; s.complete(gapPatch(t.gap), maxInserted) {
				return true
			}
		}
	}
	// A surplus bracket, quote or separator.
	for _, t := range slices.Backward(tokens) {
		if t.mark && s.skipMark(t) {
			return true
		}
	}
	// A closer that is missing before the end of a line.
	for i, t := range slices.Backward(tokens) {
		if t.unclosed != nil && (t.opens || t.divides || i == len(tokens)-1) && s.consider(gapPatch(t.gap, t.unclosed)) {
			return true
		}
	}
	// An opener that is missing just before.
	for i, t := range slices.Backward(tokens) {
		if (i == 0 || i >= len(tokens)-2) && (t.column == midLine || i == 0) && s.complete(s.insertion(t.gap), 0) {
			return true
		}
	}
	return len(tokens) > 0 && !tokens[len(tokens)-1].mark && s.skip(tokens[len(tokens)-1].gap, 1)
}

// skipMark tries skipping a token alone, even where it could open a string.
func (s *search) skipMark(t windowToken) bool {
	mark := len(s.out)
	end, _ := s.skipPlain(2*t.gap | 1)
	return s.consider(s.skipped(t.gap, mark, end))
}
