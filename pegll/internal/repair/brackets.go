package repair

// This file looks for the closer of a region by counting brackets, without the
// grammar. Brackets that balance are right however they are indented, so what it
// finds overrules the layout. It bears with other slips on the way.

import (
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

type verdict uint8

const (
	unknown  verdict = iota // the closer would lie too far on, or the grammar has no tokens to count
	closed                  // there is a closer for the region
	unclosed                // the text ends first, or a region further out does
)

// A closing is what the search for a closer found.
type closing struct {
	verdict verdict
	offset  uint32 // of the closer
	flat    bool   // on the way, brackets held lines that were no deeper than theirs
}

// findCloser looks for a closer from a place on. Its construct starts on a line
// with one indentation, and its opener is on a line with another.
func (m *mender) findCloser(at place, closer *lexicon.Token, indent, openerIndent int16) (found closing) {
	if !m.HasTrivia || closer == nil || !m.Brackets[closer.Index] {
		return found
	}
	type openBracket struct {
		closer *lexicon.Token
		indent int16
		flat   bool
	}
	open := make([]openBracket, 0, maxUnclosed+1)
	mark, limit, lineIndent := m.Out.Len(), at.Offset()+closerBytes, openerIndent
	for at = at.PastBreak(); at.Offset() < limit && len(open) <= maxUnclosed; {
		next := m.Peek(at)
		if m.IsEnd(next) {
			found.verdict = unclosed
			break
		}
		var t *lexicon.Token
		at, t = m.SkipToken(at)
		m.Out.Truncate(mark)
		if next.StartsLine() {
			lineIndent = next.Column
		}
		if t == nil || t == m.ReservedWord || !m.Brackets[t.Index] || int(at.Offset()-next.Start) != len(t.Literal) {
			if n := len(open); n > 0 && next.StartsLine() && lineIndent <= open[n-1].indent && (t == nil || !t.IsKeyword()) {
				open[n-1].flat = true
			}
			continue
		}
		if t.Opens {
			open = append(open, openBracket{closer: t.Closer, indent: lineIndent})
			continue
		}
		i := len(open) - 1
		for i >= 0 && open[i].closer != t {
			i--
		}
		linesUp := next.StartsLine() && t == closer && indent <= lineIndent && lineIndent <= openerIndent
		outside := lineIndent < indent && (i < 0 || open[i].indent > lineIndent)
		switch {
		case outside && next.StartsLine():
			found.verdict = unclosed
			return found
		case i >= 0 && (!linesUp || open[i].indent == lineIndent):
			found.flat = found.flat || open[i].flat
			open = open[:i]
		case t == closer && !outside:
			found.verdict, found.offset = closed, next.Start
			return found
		case next.StartsLine() && lineIndent <= indent && !m.isBefore(at, closer):
			found.verdict = unclosed
			return found
		}
	}
	return found
}

// isBefore reports whether a token comes next at a place, on the same line.
func (m *mender) isBefore(at place, t *lexicon.Token) bool {
	next := m.Peek(at)
	return !next.StartsLine() && m.TokenOf(next) == t
}

// isCloserAt reports whether the token at a place closes regions and opens none.
func (m *mender) isCloserAt(at place) bool {
	t := m.TokenOf(m.Peek(at))
	return t != nil && t.Closes && !t.Opens
}

// isLoneOpener reports whether the line at a place is one opening bracket, as where braces have lines of their own.
func (m *mender) isLoneOpener(at place) bool {
	next := m.Peek(at.PastBreak())
	t := m.TokenOf(next)
	return t != nil && t.Opens && !t.Closes && !t.IsKeyword() && m.Peek(m.past(next)).StartsLine()
}

// past returns the place after a token, or after the byte that no token matches.
func (m *mender) past(t machine.Lookahead) place {
	if m.IsEnd(t) {
		return state.Gap(t.Start)
	}
	return state.Gap(max(t.End, t.Start+1))
}

// nextLine returns the first token of the line after t's, or the end of the text, unless that is over n tokens away.
func (m *mender) nextLine(t machine.Lookahead, n int) (machine.Lookahead, bool) {
	for range n {
		t = m.Peek(m.past(t))
		if t.StartsLine() || m.IsEnd(t) {
			return t, true
		}
	}
	return t, false
}

// endsLine reports whether only closers and separators follow the token at a place on its line.
func (m *mender) endsLine(at place) bool {
	t := m.Peek(at.PastBreak())
	for range excerptTokens {
		t = m.Peek(m.past(t))
		if t.StartsLine() || m.IsEnd(t) {
			return true
		}
		if token := m.TokenOf(t); token == nil || !token.Closes && !token.Separates {
			return false
		}
	}
	return true
}

// A balance says whether the brackets and quotes of an item pair, up to the end of the line on which it fails.
type balance uint8

const (
	unbalanced balance = iota + 1
	leftOpen           // some that hold the failure are left to the deeper lines below
	balanced           // at most some after the failure are. Then no bracket is the slip
)

func (r *round) balance() balance {
	if r.knownBalance == 0 {
		r.knownBalance = r.findBalance()
	}
	return r.knownBalance
}

func (r *round) findBalance() balance {
	if r.job.in == nil || r.from.OK || r.from.Wall || !r.HasTrivia || r.Peek(state.Gap(r.gap)).StartsLine() && r.gap > r.job.Place.Offset() {
		return unbalanced
	}
	r.excerpt.readTo(r.gap + 1)
	open := make([]*token, 0, excerptTokens)
	for i := range r.excerpt.tokens {
		t := &r.excerpt.tokens[i]
		switch {
		case t.gap > r.gap && t.startsLine():
			switch {
			case len(open) > 0 && t.Token == open[len(open)-1].Closer:
				return leftOpen
			case len(open) > 0 && t.column <= r.job.indent || len(open) == 0 && t.column > r.job.indent && !r.excerpt.isInsideMarks(i) && r.job.in.column(r.job.Place) != midLine:
				return unbalanced
			case len(open) == 0 && t.closes && r.Brackets[t.Index] && r.job.in.isStray(state.Gap(t.gap)):
				return unbalanced
			case len(open) > 0 && open[0].gap < r.gap:
				return leftOpen
			}
			return balanced
		case t.Token == nil || t.unpaired && t.Keys[ir.Alone] == nil || t.startsItem && t.gap <= r.gap && len(open) > 0:
			return unbalanced
		case t.opens && r.Brackets[t.Index]:
			open = append(open, t)
		case !t.closes || !r.Brackets[t.Index]:
		case len(open) > 0 && open[len(open)-1].Closer == t.Token:
			open = open[:len(open)-1]
		case len(open) == 0 && t.gap > r.gap && r.job.MayLeave(t.Token):
			return leftOpen
		default:
			return unbalanced
		}
	}
	if len(open) > 0 {
		return unbalanced
	}
	return balanced
}
