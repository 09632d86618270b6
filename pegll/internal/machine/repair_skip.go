package machine

// This file cuts text into tokens without the grammar, for repair. An atom is a
// rule that reads like one token, as a string does.

import (
	"cmp"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// maxUnreadable is the most bytes that no token matches which count as one token.
const maxUnreadable = 64

// TokenOf returns the competing token that t is, or the lone literal that starts there.
func (m *Machine) TokenOf(t Lookahead) *lexicon.Token {
	if class := t.Key.Class(); class < len(m.Classes) {
		return m.Classes[class].Token
	}
	if t.Key.MidLine() == m.StopKey {
		return m.TokenOf(Lookahead{Key: t.passedKey, Start: t.Start})
	}
	var longest *lexicon.Token
	b := m.ByteAt(t.Start)
	for _, candidate := range m.Lone {
		if candidate.Starts.Has(b) && candidate.Automaton == nil && m.Match(candidate, t.Start) != noOffset &&
			(longest == nil || len(candidate.Literal) > len(longest.Literal)) {
			longest = candidate
		}
	}
	return longest
}

// SkipToken adds the records of the token at a place, or of the whole atom
// that it opens. It returns the place after that, and the token.
func (m *Machine) SkipToken(at state.Place) (state.Place, *lexicon.Token) {
	m.need(at, program.HaltAt)
	if atom := m.atomOf(m.token.Key); atom != nil {
		next := m.Peek(at)
		if end, ok := m.run(atom.Entry, at); ok {
			return end.PastBreak(), m.TokenOf(next)
		}
	}
	return m.SkipPlain(at)
}

// AtomAt returns the first atom that a token starts, or nil. A later rule with the same quote is for some special place.
func (m *Machine) AtomAt(next Lookahead) *program.Term { return m.atomOf(next.Key) }

func (m *Machine) atomOf(key lexicon.Key) *program.Term {
	for _, atom := range m.Atoms {
		if atom.First.Moves.HasKey(key) {
			return atom
		}
	}
	return nil
}

// SkipPlain is SkipToken for one token only.
func (m *Machine) SkipPlain(at state.Place) (state.Place, *lexicon.Token) {
	m.need(at, program.HaltAt)
	if m.token.special {
		m.Out.Append(m.trivia...)
	}
	m.Poll()
	var t *lexicon.Token
	start, end := m.token.Start, m.token.End
	if class := m.token.Key.Class(); end > start && class < len(m.Classes) { // the common case, with no copy of the token
		t = cmp.Or(m.Classes[class].Token, m.ReservedWord)
	} else if t, end = m.AnyToken(m.Peek(at)); t == nil {
		end = m.unreadableEnd(start)
	}
	if t != nil && t.Visible {
		m.Out.Add(start, end, 0, t.Symbol, 0, 0)
	} else {
		m.Out.Add(start, end, 0, 0, 0, record.Hidden)
	}
	return state.Gap(end), t
}

// unreadableEnd returns the end of the text that no token matches from an offset.
func (m *Machine) unreadableEnd(start uint32) uint32 {
	end := start
	for end < m.Length && end-start < maxUnreadable {
		if b := m.ByteAt(end); b < utf8.RuneSelf && m.StartsNothing[b] && !lexicon.IsLineBreak(byte(b)) {
			end++
			continue
		}
		more := m.Peek(state.Gap(end))
		if end > start && more.Start > end {
			break
		}
		if found, _ := m.AnyToken(more); found != nil {
			break
		}
		_, width := m.RuneAt(end)
		end += width
		if lexicon.IsLineBreak(byte(m.ByteAt(end - 1))) {
			break
		}
	}
	return end
}

// AnyToken returns the competing token that next is, or else the longest lone one there, and its end.
func (m *Machine) AnyToken(next Lookahead) (found *lexicon.Token, end uint32) {
	if next.End > next.Start {
		return cmp.Or(m.TokenOf(next), m.ReservedWord), next.End
	}
	b, end := m.ByteAt(next.Start), next.End
	for _, t := range m.Lone {
		if t.Starts.Has(b) {
			if e := m.Match(t, next.Start); e != noOffset && e > end {
				found, end = t, e
			}
		}
	}
	return found, end
}
