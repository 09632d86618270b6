package survey

// This file picks out the tokens and lists that repair's strategies go through, so that a slip need not read all the others.

import (
	"math/bits"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
)

// A keyword is one that repair can insert.
type keyword struct {
	token   *lexicon.Token
	letters uint64 // see lettersOf
}

func (s *Survey) sortOut() {
	for _, t := range s.Tokens {
		if t.Key != 0 && t.IsKeyword() {
			s.keywords = append(s.keywords, keyword{t, lettersOf(t.Literal)})
		}
		if t.Key != 0 && t.Opens && s.Brackets[t.Index] {
			s.OpeningBrackets = append(s.OpeningBrackets, t)
		}
		s.EndsWithLines = s.EndsWithLines || t.Closes && t.IsKeyword()
	}
	for _, l := range s.Lists {
		if s.HoldsText(l) {
			s.TextLists = append(s.TextLists, l)
		}
	}
	s.EndsWithLines = s.EndsWithLines || slices.ContainsFunc(s.Lists, func(l *program.List) bool { return l.Indented })
}

// HoldsText reports whether l has text among its items, which may run over any number of lines, as between tags.
func (s *Survey) HoldsText(l *program.List) bool { return l != nil && l.ReadsBlanks && s.HasTrivia }

// lettersOf returns a digest of the letters that a word has. One slip changes at most two of its bits.
func lettersOf(word string) (letters uint64) {
	for _, char := range word {
		letters |= 1 << (ir.FoldCase(char) % 64)
	}
	return letters
}

// Respellings returns the keywords that are spelt nearly as a word is.
func (s *Survey) Respellings(word string) (tokens []*lexicon.Token) {
	letters := lettersOf(word)
	for _, k := range s.keywords {
		if bits.OnesCount64(letters^k.letters) <= 2 && isOneSlipFrom(ir.Literals(&ir.Token{Literal: word}, k.token.Token)) {
			tokens = append(tokens, k.token)
		}
	}
	return tokens
}

// isOneSlipFrom reports whether a word is another with one letter added, dropped, changed or moved on by one.
func isOneSlipFrom(word, meant string) bool {
	if len(word) > len(meant)+utf8.UTFMax || len(meant) > len(word)+utf8.UTFMax || word == meant {
		return false
	}
	total := utf8.RuneCountInString(meant)
	for word != "" && meant != "" {
		a, width := utf8.DecodeRuneInString(word)
		if b, _ := utf8.DecodeRuneInString(meant); a != b {
			break
		}
		word, meant = word[width:], meant[width:]
	}
	_, a := utf8.DecodeRuneInString(word)
	_, b := utf8.DecodeRuneInString(meant)
	_, c := utf8.DecodeRuneInString(word[a:])
	return word[a:] == meant || word == meant[b:] || word[a:] == meant[b:] && total > 2 ||
		c > 0 && strings.HasPrefix(meant, word[a:a+c]) && strings.HasPrefix(meant[c:], word[:a]) && word[a+c:] == meant[a+c:]
}
