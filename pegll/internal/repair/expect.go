package repair

// This file turns what was expected into the tokens that repair may insert, and that a diagnostic lists.

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

// hints returns the tokens that may continue a completion, the likeliest first.
// A closer is the shortest way out, and what was asked for last is what the parser could not do without.
func (m *mender) hints(expected []machine.Expectation) (tokens []*lexicon.Token) {
	add := func(from *program.Term) {
		if t := m.Hint(from); t != nil && (!t.Opens || t.Closes || t.IsKeyword() || m.Brackets[t.Index] || from.Op == ir.Terminal) && !slices.Contains(tokens, t) && len(tokens) < maxHints {
			tokens = append(tokens, t)
		}
	}
	for t := range m.firstTokens(expected) {
		if record.IsCloser(t.Symbol) {
			add(t)
		}
	}
	for _, e := range slices.Backward(expected) {
		if !e.InChainTail && !m.HoldsText(e.Within) { // text is never missing
			add(e.Term)
		}
	}
	return tokens
}

// names returns the first expected token that has reserved words, as an identifier does, if there is one.
func (m *mender) names(expected []machine.Expectation) []*lexicon.Token {
	for t := range m.firstTokens(expected) {
		if len(t.Token.Reserved) > 0 {
			return []*lexicon.Token{t.Token}
		}
	}
	return nil
}

// keywords returns the first words among the expected tokens.
func (m *mender) keywords(expected []machine.Expectation) (tokens []*lexicon.Token) {
	for t := range m.firstTokens(expected) {
		if t.Token.IsKeyword() && !slices.Contains(tokens, t.Token) {
			tokens = append(tokens, t.Token)
		}
	}
	return tokens[:min(len(tokens), maxKeywords)]
}

// extras returns the separators and openers among the expected tokens, and with all the other hints too.
func (m *mender) extras(expected []machine.Expectation, all bool) []*lexicon.Token {
	var tokens []*lexicon.Token
	for t := range m.firstTokens(expected) {
		if (t.Token.Separates || t.Token.Opens && !t.Hidden && m.Brackets[t.Token.Index]) && !slices.Contains(tokens, t.Token) {
			tokens = append(tokens, t.Token)
		}
	}
	tokens = tokens[:min(len(tokens), maxExtras)]
	if all {
		for _, t := range append(m.hints(expected), m.names(expected)...) {
			if !slices.Contains(tokens, t) {
				tokens = append(tokens, t)
			}
		}
	}
	return tokens
}

// firstTokens yields the terminals that the expected terms start with, those of the last term first.
func (m *mender) firstTokens(expected []machine.Expectation) iter.Seq[*program.Term] {
	return func(yield func(*program.Term) bool) {
		for _, e := range slices.Backward(expected) {
			for _, t := range m.StartsOf(e.Term) {
				if !yield(t) {
					return
				}
			}
		}
	}
}

// Kinds returns the kinds of the visible tokens that were expected, in order.
func Kinds(p *program.Program, expected []machine.Expectation) (kinds []uint16) {
	var room [(packed.KindMask + 1) / 64]uint64
	found := lexicon.Set(room[:(len(p.Names.Kinds)+63)/64])
	for _, e := range expected {
		for _, t := range p.StartsOf(e.Term) {
			if !t.Hidden {
				found.Add(uint32(t.Symbol & packed.KindMask))
			}
		}
	}
	count := 0
	for _, word := range found {
		count += bits.OnesCount64(word)
	}
	kinds = slices.Grow(kinds, count)
	for i, word := range found {
		for ; word != 0; word &= word - 1 {
			kinds = append(kinds, uint16(64*i+bits.TrailingZeros64(word)))
		}
	}
	return kinds
}
