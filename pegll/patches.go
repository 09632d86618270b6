package pegll

// This file proposes patches: completions, insertions and skips, for the slips that people make.

import "slices"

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
	p.guessed = true
	for _, word := range s.keywords(s.probe(p).expected) {
		if p.insert = []*token{word}; s.considerAbove(recovers, p) {
			return true
		}
	}
	return false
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

// strayQuote tries skipping a quote that has turned what follows inside out, or into one long string.
func (s *search) strayQuote() bool {
	quote := s.tokens().quote
	if quote.token == nil {
		return false
	}
	unclosed := quote.end-quote.start == uint32(len(quote.token.Literal))
	return (s.tokens().noise || unclosed && s.failure.reach-quote.start > nearBytes) && s.skipMark(quote)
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
