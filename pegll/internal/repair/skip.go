package repair

// This file holds the strategies that skip text.

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// A skipRule says whether to skip the next token, after so many.
type skipRule func(count int, next machine.Lookahead) bool

func one(count int, _ machine.Lookahead) bool { return count == 0 }

func (m *mender) restOfLine(count int, next machine.Lookahead) bool {
	return count == 0 || count < maxSkipped && !next.StartsLine() && !m.isSync(next)
}

// isSync reports whether the grammar has skipping stop before a token.
func (m *mender) isSync(next machine.Lookahead) bool {
	t := m.TokenOf(next)
	return t != nil && t.Sync
}

// skipping returns the patch that skips tokens from a gap, unless that is none.
func (m *mender) skipping(gap uint32, more skipRule) (patch, bool) {
	mark, at := m.Out.Len(), state.Gap(gap)
	var skipped record.Pile
	for n := 0; !m.AtEnd(at) && more(n, m.Peek(at)); n++ {
		skipped.Settle(&m.Out)
		at, _ = m.SkipToken(at)
	}
	if at.Offset() == gap {
		return patch{}, false
	}
	return m.skipped(gap, mark, at), true
}

// skipped returns the patch that skips the records from mark on, which lie between a gap and a place.
func (m *mender) skipped(gap uint32, mark int, end place) patch {
	m.errorNode(mark, end)
	p := machine.GapPatch(gap)
	p.To, p.Skipped = end.Offset(), m.Out.Cut(mark)
	for i := range p.Skipped {
		p.Skipped[i].Flags |= record.Extra
	}
	return p
}

// inPlace returns a patch that skips text, with what it inserts standing where that text starts. The comments before go with it.
func inPlace(p patch) patch {
	p.From = p.Skipped[len(p.Skipped)-1].Start
	p.Skipped = p.Skipped[len(p.Skipped)-p.Skipped[len(p.Skipped)-1].Span():]
	return p
}

// skippingPlain returns the patch that skips the token at a gap alone, even where it could open a string.
func (m *mender) skippingPlain(gap uint32) patch {
	mark := m.Out.Len()
	end, _ := m.SkipPlain(state.Gap(gap))
	return m.skipped(gap, mark, end)
}

func (r *round) skipToken() {
	if p, ok := r.skipping(r.gap, one); ok {
		r.consider(p)
	}
}

func (r *round) skipCloser() {
	if r.isCloserAt(state.Gap(r.gap)) {
		r.skipToken()
	}
}

func (r *round) skipTrailingSeparator() {
	if tokens := r.excerpt.before(r.gap); len(tokens) > 0 && r.isCloserAt(state.Gap(r.gap)) {
		if last := tokens[len(tokens)-1]; last.Token != nil && last.Separates {
			r.consider(r.skippingPlain(last.gap))
		}
	}
}

// skipLastCloser tries skipping each closer on the item's last line, which may have ended it too soon.
func (r *round) skipLastCloser() {
	for _, t := range slices.Backward(r.excerpt.before(r.gap)) {
		if t.closes && t.column != r.job.indent { // a closer that lines up is no slip
			r.consider(r.skippingPlain(t.gap))
		}
		if t.startsLine() {
			break
		}
	}
}

// skipEarlierMarks tries skipping each bracket, quote and other punctuation that may have led the parser astray.
func (r *round) skipEarlierMarks() {
	for i, t := range r.excerpt.suspects(r.from, r.gap) {
		if r.balance() == balanced && (t.opens || t.closes || t.quote) && r.Brackets[t.Index] || r.balance() == balanced && i >= excerptTokens/2 {
			continue
		}
		if t.mark && !r.isSettled() {
			r.consider(r.skippingPlain(t.gap))
		}
	}
}

func (r *round) skipEarlierWord() {
	if tokens := r.excerpt.before(r.gap); len(tokens) > 0 && !tokens[len(tokens)-1].mark {
		if p, ok := r.skipping(tokens[len(tokens)-1].gap, one); ok {
			r.consider(p)
		}
	}
}

// skipToQuote tries skipping through the next quote on the line, as the end of a string that lost its start.
func (r *round) skipToQuote() {
	mark, at := r.Out.Len(), state.Gap(r.gap)
	for n := 0; !r.AtEnd(at) && r.restOfLine(n, r.Peek(at)); n++ {
		isQuote := r.AtomAt(r.Peek(at)) != nil
		var quote *lexicon.Token
		at, quote = r.SkipPlain(at)
		if isQuote {
			p := r.skipped(r.gap, mark, at)
			r.consider(p)
			if r.gap == r.job.Place.Offset() {
				p = inPlace(p)
			}
			if quote != nil {
				r.consider(with(with(p, quote), cmp.Or(quote.Closer, quote))) // an empty string takes its place
			}
			return
		}
	}
	r.Out.Truncate(mark)
}

// replace tries the shortest thing that was expected in place of the token at the gap.
// Text that no token matches counts as one with the letters that it touches, or that it quotes.
func (r *round) replace() {
	next := r.Peek(state.Gap(r.gap))
	end := next.End
	if t, _ := r.AnyToken(next); t == nil {
		end = r.foreignWordEnd(next.Start)
	}
	if p, ok := r.skipping(r.gap, func(count int, t machine.Lookahead) bool { return count == 0 || t.Start < end }); ok {
		if r.gap == r.job.Place.Offset() {
			p = inPlace(p)
		}
		r.complete(p, 2)
	}
}

// foreignWordEnd returns the end of the word or quotation that starts at an offset.
func (m *mender) foreignWordEnd(start uint32) uint32 {
	isLetter := func(b uint32) bool {
		return b == '_' || b != lexicon.EndByte && (b >= utf8.RuneSelf || unicode.IsLetter(rune(b)) || unicode.IsDigit(rune(b)))
	}
	first, end := m.ByteAt(start), start+1
	for at, stop := end, m.lineEnd(start, nearBytes); at < stop && !isLetter(first); at++ {
		if m.ByteAt(at) == first {
			return at + 1
		}
	}
	for end < start+nearBytes && isLetter(m.ByteAt(end)) {
		end++
	}
	return end
}

// skipForeignWords tries skipping as skimming would, on a line where no bracket or quote is amiss.
func (r *round) skipForeignWords() {
	if r.balance() != unbalanced {
		r.skipBrackets()
		if r.taken == nil {
			r.skipToExpected()
		}
	}
}

// skipToExpected tries skipping, with brackets in pairs, up to a mark that was expected at the gap, or to the end of the line.
func (r *round) skipToExpected() {
	if gap := r.phraseStart(); gap < r.gap {
		r.skipToExpectedFrom(gap)
	}
	r.skipToExpectedFrom(r.gap)
}

// phraseStart returns the gap before the mark at which the item fails. Marks that touch each other count as one.
func (r *round) phraseStart() uint32 {
	if tokens := r.excerpt.before(r.gap); len(tokens) > 1 {
		last, next := tokens[len(tokens)-1], r.Peek(state.Gap(r.gap))
		if t := r.TokenOf(next); last.mark && !last.opens && !last.closes && !last.quote && last.end == next.Start && t != nil && t.Pattern == nil && !t.Closes {
			return last.gap
		}
	}
	return r.gap
}

func (r *round) skipToExpectedFrom(gap uint32) {
	if !r.from.mayPatch(gap) || r.isSettled() || !r.charge() {
		return
	}
	expected := r.probe(r.from, machine.GapPatch(gap)).Expected
	tried := 0
	for end := range r.groupEnds(gap) {
		next := r.Peek(end)
		endsLine := next.StartsLine() || r.IsEnd(next)
		if end.Offset() <= r.gap || !endsLine && !r.isExpectedMark(next, expected) {
			continue
		}
		if r.strategy.foreign && !r.OnOneLine(r.Peek(state.Gap(gap)).Start, end.Offset()) {
			return
		}
		r.consider(r.skippingTo(gap, end))
		tried++
		if endsLine || tried == maxFollowed || r.isSettled() {
			return
		}
	}
}

// groupEnds yields the places, from a gap on, at which all brackets since the gap are closed, and whether a closer came last.
func (r *round) groupEnds(gap uint32) iter.Seq2[place, bool] {
	return func(yield func(place, bool) bool) {
		mark, at, depth := r.Out.Len(), state.Gap(gap), 0
		for n := 0; n < maxSkipped && !r.AtEnd(at); n++ {
			next := r.Peek(at)
			if n > 0 && (next.StartsLine() && next.Column <= r.job.indent && !r.isCloserAt(at) || r.isSync(next)) {
				return
			}
			var t *lexicon.Token
			at, t = r.SkipToken(at)
			r.Out.Truncate(mark)
			nesting := r.nesting(t, at.Offset()-next.Start)
			depth += nesting
			if depth < 0 && n > 0 || depth <= 0 && !yield(at, nesting < 0) {
				return
			}
			depth = max(0, depth)
		}
	}
}

// skippingTo returns the patch that skips from a gap to a later place.
func (m *mender) skippingTo(gap uint32, end place) patch {
	p, _ := m.skipping(gap, func(_ int, next machine.Lookahead) bool { return next.Start < end.Offset() })
	return p
}

// skipBrackets tries skipping the outermost brackets that the failure lies in or just after, if their opener is an operator as well, as "<" may be.
func (r *round) skipBrackets() {
	tokens, depth := r.excerpt.before(r.gap), 0
	var outermost *token
	for i := len(tokens) - 1; i >= max(0, len(tokens)-2*excerptTokens) && r.from.mayPatch(tokens[i].gap); i-- {
		t := &tokens[i]
		if t.Token == nil || t.IsKeyword() || r.Brackets[t.Index] || t.depth > tokens[len(tokens)-1].depth {
			continue
		}
		switch nesting := r.nesting(t.Token, t.end-t.start); {
		case nesting < 0 && len(tokens)-i > justAfter:
			depth -= nesting
		case nesting > 0 && depth > 0:
			depth--
		case nesting > 0:
			outermost = t
		}
	}
	if outermost == nil {
		return
	}
	if end, ok := r.groupEnd(outermost.gap); ok {
		r.consider(r.skippingTo(outermost.gap, end))
	}
}

// groupEnd returns the place after the closer of the opener at a gap, if that is near.
func (r *round) groupEnd(gap uint32) (place, bool) {
	for end := range r.groupEnds(gap) {
		return end, true
	}
	return 0, false
}

// skipModifier tries skipping the word before the gap, where another word follows.
func (r *round) skipModifier() {
	if t := r.TokenOf(r.Peek(state.Gap(r.gap))); t != nil && (t.Pattern != nil || t.IsKeyword()) {
		if tokens := r.excerpt.before(r.gap); len(tokens) == 1 || len(tokens) > 1 && !tokens[len(tokens)-2].mark {
			r.skipEarlierWord()
		}
	}
}

// nesting returns how many brackets a token opens, or below 0 closes, given the length of its text. ">>" closes two if ">" is a closer.
func (m *mender) nesting(t *lexicon.Token, length uint32) int {
	switch {
	case t == nil || int(length) != len(t.Literal):
		return 0
	case t.Opens && !t.Closes:
		return 1
	case t.Closes && !t.Opens:
		return -1
	case length > 1 && strings.Count(t.Literal, t.Literal[:1]) == len(t.Literal):
		if slices.ContainsFunc(m.Tokens, func(one *lexicon.Token) bool { return one.Closes && !one.Opens && one.Literal == t.Literal[:1] }) {
			return -len(t.Literal)
		}
	}
	return 0
}

// isExpectedMark reports whether a token is punctuation that was expected, other than an operator.
func (m *mender) isExpectedMark(next machine.Lookahead, expected []machine.Expectation) bool {
	t := m.TokenOf(next)
	return t != nil && t.Pattern == nil && !t.IsKeyword() && slices.ContainsFunc(expected, func(e machine.Expectation) bool {
		return !e.InChainTail && slices.ContainsFunc(m.StartsOf(e.Term), func(first *program.Term) bool { return first.Token == t })
	})
}

// skipLine tries skipping the rest of the line, and then completing the item.
func (r *round) skipLine() {
	if r.gap == r.job.Place.Offset() {
		return // that would keep nothing of the item
	}
	if p, ok := r.skipping(r.gap, r.restOfLine); ok && r.Peek(state.Gap(p.To)).Key.StartsLine() {
		r.consider(p)
		r.complete(p, maxInserted)
	}
}

// skipRuler tries skipping a ruler in the middle of the item.
func (r *round) skipRuler() {
	gap := r.gap
	for _, t := range slices.Backward(r.excerpt.before(r.gap)) {
		if r.Peek(state.Gap(gap)).StartsLine() || r.gap-t.start > rulerLength {
			break
		}
		gap = t.gap
	}
	if gap > r.job.Place.Offset() && r.isRuler(state.Gap(gap)) {
		p, _ := r.skipping(gap, r.restOfLine)
		r.consider(p)
		if r.taken == nil && len(r.open) == 0 {
			r.complete(p, 1)
		}
	}
}

// rulerLength is how many of one punctuation character make a line a ruler.
const rulerLength = 6

// isRuler reports whether the line at a place starts with a long row of one character that is no bracket, as a conflict marker does.
func (m *mender) isRuler(at place) bool {
	next := m.Peek(at.PastBreak())
	first := m.ByteAt(next.Start)
	if !next.StartsLine() || first >= utf8.RuneSelf || !unicode.IsPunct(rune(first)) && !unicode.IsSymbol(rune(first)) {
		return false
	}
	for i := uint32(1); i < rulerLength; i++ {
		if m.ByteAt(next.Start+i) != first {
			return false
		}
	}
	t := m.TokenOf(next)
	return t == nil || t == m.ReservedWord || !m.Brackets[t.Index]
}

// skipRest tries, where the whole text fails, skipping the rest of it and then completing the root.
func (r *round) skipRest() {
	if r.job.in != nil {
		return
	}
	if p, ok := r.skipping(r.gap, func(int, machine.Lookahead) bool { return true }); ok {
		r.consider(p)
		r.complete(p, maxInserted)
	}
}
