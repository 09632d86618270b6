package repair

// This file holds the strategies that insert tokens.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// insertion returns the empty patch at a gap. Before the item's first token, what is inserted takes that token's place on its line.
func (r *round) insertion(gap uint32) patch {
	p := machine.GapPatch(gap)
	if gap == r.job.Place.Offset() && !r.AtEnd(r.job.Place) {
		p.From = r.Peek(r.job.Place).Start
		p.To = p.From
	}
	return p
}

func with(p patch, t *lexicon.Token) patch {
	p.Insert = append(slices.Clip(p.Insert), t)
	return p
}

// complete inserts, one by one, up to n tokens of the shortest way to end the item. After
// each it also tries the openers and separators that could come next. With n at 0 it tries openers only.
func (r *round) complete(p patch, n int) {
	if !r.from.mayPatch(p.At) || r.isSettled() || !r.charge() {
		return
	}
	expected := r.probe(r.from, p).Expected
	r.matchedWith = 0
	hinted := r.completeFrom(p, expected, n)
	if r.matchedWith > 0 {
		n = min(n, r.matchedWith-1)
	}
	if n < 2 || r.skims() || r.balance() == balanced {
		return
	}
	// Another first token may lead to a shorter way.
	for _, first := range r.extras(expected, true) {
		if first != hinted && !first.Separates && r.mayLengthen(with(p, first)) {
			r.completeFrom(with(p, first), r.probe(r.from, with(p, first)).Expected, n)
		}
	}
}

// completeFrom is complete after the tokens of p, with what is expected there. It returns the first token that it goes on with.
func (r *round) completeFrom(p patch, expected []machine.Expectation, n int) (first *lexicon.Token) {
	for {
		var hinted *lexicon.Token
		var next outcome
		if len(p.Insert) < n {
			r.insertTerminators(p, expected)
			hinted, next = r.insertHint(p, expected)
		}
		if len(p.Insert) < max(n, 1) && !r.skims() {
			for _, extra := range r.extras(expected, len(p.Insert) == 0) {
				if n > 0 && !extra.Opens || extra.Opens && r.balance() != balanced && r.mayOpen(p) {
					r.insert(p, extra, expected)
				}
			}
		}
		first = cmp.Or(first, hinted)
		if hinted == nil {
			return first
		}
		p, expected = with(p, hinted), next.Expected
		if next.OK {
			n = min(n, len(p.Insert)+1)
			expected = slices.DeleteFunc(slices.Clone(expected), func(e machine.Expectation) bool { return e.InChainTail && !r.startsRegion(e.Term) })
		}
	}
}

// insertTerminators tries, after a closer that is inserted at the end of a line, the marks that could end the item there.
func (r *round) insertTerminators(p patch, expected []machine.Expectation) {
	if n := len(p.Insert); n == 0 || !p.Insert[n-1].Closes || r.matchedWith > 0 || r.skims() || !r.endsLineAt(p.To) {
		return
	}
	for _, e := range expected {
		if e.Op == ir.Terminal && !e.InChainTail && e.Token.Pattern == nil && !e.Token.IsKeyword() && !e.Token.Opens && !e.Token.Closes {
			r.consider(with(p, e.Token))
		}
	}
}

// mayOpen reports whether an opener is worth a trial after the tokens of p. At the end of a line, a deeper one or a closer must follow.
func (r *round) mayOpen(p patch) bool {
	if !r.endsLineAt(p.To) {
		return len(p.Insert) == 0
	}
	next := r.Peek(state.Gap(p.To))
	indent := r.LineIndent(p.At)
	return indent <= 0 || r.job.isFlat() || next.Column > indent || r.isCloserAt(state.Gap(p.To))
}

// endsLineAt reports whether a gap is at the end of a line.
func (m *mender) endsLineAt(gap uint32) bool {
	next := m.Peek(state.Gap(gap))
	return next.StartsLine() || m.IsEnd(next)
}

// startsRegion reports whether t can start with an opener.
func (m *mender) startsRegion(t *program.Term) bool {
	return slices.ContainsFunc(m.StartsOf(t), func(first *program.Term) bool { return record.IsOpener(first.Symbol) })
}

// insert tries one more token after those of p, unless it would open a string that its line does not close.
func (r *round) insert(p patch, t *lexicon.Token, expected []machine.Expectation) {
	if !r.IsQuote(t) || isTightIn(expected, t) || t.Pattern == nil && strings.Contains(r.Slice(p.To, r.lineEnd(p.To, nearBytes)), t.Literal) {
		r.consider(with(p, t))
	}
}

// isTightIn reports whether t is expected with no trivia before it, as the quote that closes a string is.
func isTightIn(expected []machine.Expectation, t *lexicon.Token) bool {
	return slices.ContainsFunc(expected, func(e machine.Expectation) bool { return e.Token == t && e.Mode == ir.Tight })
}

// mayLengthen reports whether p with one more token could still be the best.
func (r *round) mayLengthen(p patch) bool {
	return r.from.paid+r.price(p)+r.priceOfMore(p) < r.bound && !r.isSettled()
}

// insertHint tries the likeliest tokens after those of p. It returns the first that a longer completion can follow, and what that asks for.
func (r *round) insertHint(p patch, expected []machine.Expectation) (*lexicon.Token, outcome) {
	for _, hint := range r.hints(expected) {
		if hint.Pattern == nil && !hint.Closes && !r.IsQuote(hint) && slices.Contains(p.Insert, hint) {
			continue // the completion would go round in circles
		}
		r.insert(p, hint, expected)
		longer := with(p, hint)
		if !r.mayLengthen(longer) {
			break
		}
		if next := r.probe(r.from, longer); next.OK || len(next.Expected) > 0 {
			return hint, next
		}
	}
	return nil, outcome{}
}

// lineEndPatch returns the empty patch at a gap that ends a line. Text that would run over it ends there.
func lineEndPatch(gap uint32) patch {
	p := machine.GapPatch(gap)
	p.Cuts = true
	return p
}

func (r *round) completeLine() { r.complete(machine.GapPatch(r.gap), maxInserted) }

// completeBelow completes the item with a line of its own, such as the clause that a try still lacks, or the word that closes it.
func (r *round) completeBelow() {
	if p := machine.GapPatch(r.gap); r.EndsWithLines {
		p.Below = true
		r.complete(p, maxInserted)
	}
}

// completeBeforeItem completes the item before the first line that looks like the next.
func (r *round) completeBeforeItem() {
	if gap := r.excerpt.firstItemLine(r.from, r.gap); gap < r.gap {
		r.complete(lineEndPatch(gap), maxInserted)
	}
}

// completeEarlierLines completes the item before each of its last lines, and before its second.
func (r *round) completeEarlierLines() {
	tokens, lines, second := r.excerpt.before(r.gap), 0, noOffset
	for i := len(tokens) - 1; i > 0; i-- {
		if t := tokens[i]; t.startsLine() && r.from.mayPatch(t.gap) && t.gap > r.from.patch.At {
			lines, second = lines+1, t.gap
			if lines <= 2 {
				r.complete(lineEndPatch(t.gap), maxInserted)
			}
		}
	}
	if lines > 2 {
		r.complete(lineEndPatch(second), maxInserted)
	}
}

// insertEarlierClosers tries the closer of an opener before the openers and separators that follow it on its line.
func (r *round) insertEarlierClosers() {
	if r.balance() == balanced {
		return
	}
	for i, t := range r.excerpt.suspects(r.from, r.gap) {
		if t.unclosed != nil && (t.opens || t.Token != nil && t.Separates || i == 0) {
			r.consider(machine.GapPatch(t.gap, t.unclosed))
		}
	}
}

// insertEarlierOpeners tries openers before the last two tokens, and before the first.
func (r *round) insertEarlierOpeners() {
	if r.balance() == balanced {
		return
	}
	tokens := r.excerpt.before(r.gap)
	for i, t := range slices.Backward(tokens) {
		if i == 0 || i >= len(tokens)-2 && !t.startsLine() {
			r.complete(r.insertion(t.gap), 0)
		}
	}
}

// openBlock tries openers at the end of the item, and at the end of each of its lines that a deeper one follows.
func (r *round) openBlock() {
	r.insertOpeners(r.gap)
	tokens, tried := r.excerpt.before(r.gap), 0
	for i := len(tokens) - 1; i > 0 && tried < maxFollowed; i-- {
		if t := tokens[i]; t.startsLine() && t.depth == 0 && t.column > r.job.indent {
			r.insertOpeners(t.gap)
			tried++
		}
	}
}

// openLine tries openers at the end of a line that a deeper one follows.
func (r *round) openLine() {
	if r.Peek(state.Gap(r.gap)).Column > r.LineIndent(r.gap) {
		r.insertOpeners(r.gap)
	}
}

// insertOpeners tries each opening bracket at the end of a line. What is expected there would leave out those that must be on that line.
func (r *round) insertOpeners(gap uint32) {
	for _, t := range r.OpeningBrackets {
		r.consider(machine.GapPatch(gap, t))
	}
}

// insertKeywords tries the words that could be missing at the start of the item, and at the gap.
func (r *round) insertKeywords() {
	for _, gap := range []uint32{r.job.Place.Offset(), r.gap} {
		if r.job.in == nil || !r.from.mayPatch(gap) || r.isSettled() || !r.charge() {
			continue
		}
		p := r.insertion(gap)
		var first *attempt
		for _, word := range r.keywords(r.probe(r.from, p).Expected) {
			if first == nil {
				r.consider(with(p, word))
				if r.best != nil && isSame(r.best.patch, with(p, word)) {
					first = r.best
				}
			} else if rival := r.job.try(r.from, machine.NoTarget, with(p, word)); rival.OK && rival.End == first.End {
				first.rivalled = true
				break
			}
		}
	}
}

// respell tries a keyword in place of a word that is spelt nearly so: at the gap, just before it, or at the start of a line.
func (r *round) respell() {
	n := r.excerpt.index(r.gap)
	for i, lines := min(n, len(r.excerpt.tokens)-1), 0; i >= 0 && n-i < 4*excerptTokens; i-- {
		t := r.excerpt.tokens[i]
		second := i > 0 && (i == 1 || r.excerpt.tokens[i-1].startsLine())
		if t.Token != nil && t.Pattern != nil && !t.quote && (i >= n-2 || lines < 3 && (t.startsLine() || second) || i == 0) {
			r.respellWord(t)
		}
		if t.startsLine() && i < n {
			lines++
		}
	}
}

func (r *round) respellWord(t token) {
	for _, keyword := range r.Respellings(r.Slice(t.start, min(t.end, t.start+ir.MaxQuoted))) {
		if p, ok := r.skipping(t.gap, one); ok {
			r.consider(with(inPlace(p), keyword))
		}
	}
}
