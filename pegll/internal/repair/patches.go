package repair

// This file proposes patches: completions, insertions and skips, for the slips that people make.

import (
	"slices"

	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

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

// completeCutHeader completes the first line of the item instead, if the unclosed list is short and the lines in it read as a block.
func (s *search) completeCutHeader(h *machine.Handover) bool {
	return s.job.in != nil && h.End().Offset()-s.job.Place.Offset() < excerptBytes/2 && h.List.Separated &&
		s.completeFirstLine(h.End().Offset(), maxInserted) && s.best.Reach >= h.End().Offset()
}

// completeLine completes the item at a gap that ends a line. If its first line
// can be completed as simply, the lines after that were never meant to go on with it.
func (s *search) completeLine(gap uint32) bool {
	if !s.complete(machine.GapPatch(gap), maxInserted) {
		return s.completeBelow(gap)
	}
	if later := s.best; later.Insert[len(later.Insert)-1].Opens {
		s.best.rank = useless
		if !s.completeFirstLine(gap, 2*len(later.Insert)-1) {
			s.best = later
		}
	}
	return true
}

// completeBelow completes the item with a line of its own, such as the clause that a try still lacks.
func (s *search) completeBelow(gap uint32) bool {
	p := machine.GapPatch(gap)
	p.Below = true
	return len(s.BlockNodes) > 0 && s.complete(p, maxInserted)
}

// completeFirstLine inserts up to n tokens at the end of the item's first line, if that lies before a gap.
func (s *search) completeFirstLine(gap uint32, n int) bool {
	tokens := s.tokens().before(gap)
	i := slices.IndexFunc(tokens, func(t excerptToken) bool { return t.second })
	return i > 0 && s.complete(machine.GapPatch(tokens[i].gap), min(n, maxInserted))
}

// keyword tries the words that could be missing at a gap.
func (s *search) keyword(gap uint32) bool {
	if s.job.in == nil || !s.isUnpatched(gap) || !s.spendTrial() {
		return false
	}
	p := s.insertion(gap)
	p.Guessed = true
	for _, word := range s.keywords(s.probe(p).Expected) {
		p.Insert = []*lexicon.Token{word}
		if s.considerAbove(recovers, p) {
			return true
		}
	}
	return false
}

// insertion returns the empty patch at a gap.
func (s *search) insertion(gap uint32) patch {
	p := machine.GapPatch(gap)
	if gap == s.job.Place.Offset() && !s.AtEnd(s.job.Place) {
		p.From = s.Peek(s.job.Place).Start
		p.To = p.From
	}
	return p
}

// complete inserts, one by one, up to n tokens of the shortest way to end the
// item. After each it also tries the openers and separators that could come next.
func (s *search) complete(p patch, n int) bool {
	if !s.isUnpatched(p.At) || !s.spendTrial() {
		return false
	}
	with := func(t *lexicon.Token) patch {
		longer := p
		longer.Insert = append(slices.Clip(p.Insert), t)
		return longer
	}
	for r := s.probe(p); ; {
		var hinted *lexicon.Token
		var next outcome
		if len(p.Insert) < n && (!r.OK || len(p.Insert) == 0) {
			for _, hint := range s.hints(r.Expected) {
				if hint.Pattern == nil && !hint.Closes && !s.IsQuote(hint) && slices.Contains(p.Insert, hint) {
					continue // the completion would go round in circles
				}
				if s.consider(with(hint)) {
					return true
				}
				next = s.probe(with(hint))
				if next.OK || len(next.Expected) > 0 {
					hinted = hint
					break
				}
			}
		}
		if len(p.Insert) < max(n, 1) {
			for _, extra := range s.extras(r.Expected, len(p.Insert) == 0) {
				if extra != hinted && (n > 0 || extra.Opens) && s.consider(with(extra)) {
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
func (s *search) skipping(gap uint32, more func(count int, next machine.Lookahead) bool) (patch, bool) {
	mark, at := s.Out.Len(), state.Gap(gap)
	for n := 0; !s.AtEnd(at) && more(n, s.Peek(at)); n++ {
		at, _ = s.SkipToken(at)
	}
	if at.Offset() == gap {
		return patch{}, false
	}
	return s.skipped(gap, mark, at), true
}

// skipped returns the patch that skips the records from mark on, which lie between a gap and a place.
func (s *search) skipped(gap uint32, mark int, end place) patch {
	s.errorNode(mark, end)
	p := machine.GapPatch(gap)
	p.To, p.Skipped = end.Offset(), s.Out.Cut(mark)
	for i := range p.Skipped {
		p.Skipped[i].Flags |= record.Extra
	}
	return p
}

// skip tries skipping n tokens at a gap.
func (s *search) skip(gap uint32, n int) bool {
	p, ok := s.skipping(gap, func(count int, next machine.Lookahead) bool { return count == 0 || count < n && next.Column == midLine })
	return ok && s.consider(p)
}

// strayQuote tries skipping a quote that has turned what follows inside out, or into one long string.
func (s *search) strayQuote() bool {
	quote := s.tokens().quote
	if quote.token == nil {
		return false
	}
	unclosed := quote.end-quote.start == uint32(len(quote.token.Literal))
	return (s.tokens().noise || unclosed && s.failure.Reach-quote.start > nearBytes) && s.skipMark(quote)
}

// skipQuote tries skipping from a gap through the next quote on its line, as the end of a string that lost its start.
func (s *search) skipQuote(gap uint32) bool {
	mark, at := s.Out.Len(), state.Gap(gap)
	for n := 0; n < maxSkipped && !s.AtEnd(at) && (n == 0 || s.Peek(at).Column == midLine); n++ {
		isQuote := s.AtomAt(s.Peek(at)) != nil
		at, _ = s.SkipPlain(at)
		if isQuote {
			return s.consider(s.skipped(gap, mark, at))
		}
	}
	s.Out.Truncate(mark)
	return false
}

// replace tries another token in place of the one place a gap.
func (s *search) replace(gap uint32) bool {
	p, ok := s.skipping(gap, func(count int, _ machine.Lookahead) bool { return count == 0 })
	return ok && s.complete(p, 1)
}

// skipLine tries skipping the rest of the line from a gap, and then completing the item.
func (s *search) skipLine(gap uint32) bool {
	if gap == s.job.Place.Offset() {
		return false // that would keep nothing of the item
	}
	p, ok := s.skipping(gap, func(count int, next machine.Lookahead) bool { return count < maxSkipped && next.Column == midLine })
	return ok && s.Peek(state.Gap(p.To)).Key.StartsLine() && (s.consider(p) || s.complete(p, maxInserted))
}

// skipRest tries skipping the rest of the text from a gap, and then completing the root.
func (s *search) skipRest(gap uint32) bool {
	p, ok := s.skipping(gap, func(int, machine.Lookahead) bool { return true })
	return ok && (s.consider(p) || s.complete(p, maxInserted))
}

// earlier tries the slips that are noticed only later than they are made.
func (s *search) earlier(gap uint32) bool {
	tokens := s.tokens().before(gap)
	// A line that was left unfinished, or lost its opener.
	lines := 0
	for i, t := range slices.Backward(tokens) {
		if t.column != midLine && i > 0 && (lines < 2 || t.second) {
			lines++
			if s.complete(machine.GapPatch(t.gap), maxInserted) {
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
		if t.unclosed != nil && (t.opens || t.divides || i == len(tokens)-1) && s.consider(machine.GapPatch(t.gap, t.unclosed)) {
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
func (s *search) skipMark(t excerptToken) bool {
	mark := s.Out.Len()
	end, _ := s.SkipPlain(state.Gap(t.gap))
	return s.consider(s.skipped(t.gap, mark, end))
}
