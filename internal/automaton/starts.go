package automaton

// This file finds how a token starts, without its automaton.

import (
	"regexp/syntax"
	"unicode"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/ir"
)

// FirstBytes are the ASCII characters that something can start with, and last whether it can start with any other.
type FirstBytes [utf8.RuneSelf + 1]bool

// FirstBytesOf returns what [Automaton.Starts] would say of a token that has an automaton to itself.
func FirstBytesOf(t *ir.Token) (first FirstBytes) {
	for _, word := range t.Reserved {
		first.addLiteral(word)
	}
	if t.Pattern == nil {
		first.addLiteral(t)
	} else {
		first.addPattern(t.Pattern)
	}
	return first
}

// FirstByteDecides reports whether a token matches wherever one of its first bytes stands.
func FirstByteDecides(t *ir.Token) bool {
	if t.Pattern == nil {
		return len(t.Literal) == 1
	}
	re := t.Pattern
	if re.Op == syntax.OpPlus {
		re = re.Sub[0]
	}
	if len(t.Reserved) > 0 || re.Op != syntax.OpCharClass || len(re.Rune) == 0 {
		return false
	}
	// Outside ASCII, one byte starts many characters, so the class must have all of them or none.
	low, high := re.Rune[len(re.Rune)-2], re.Rune[len(re.Rune)-1]
	return high < utf8.RuneSelf || low <= utf8.RuneSelf && high == unicode.MaxRune
}

// Has reports whether a byte is among them.
func (f *FirstBytes) Has(b byte) bool { return f[min(b, utf8.RuneSelf)] }

func (f *FirstBytes) add(set ...rune) {
	for i := 0; i < len(set); i += 2 {
		for char := min(set[i], utf8.RuneSelf); char <= min(set[i+1], utf8.RuneSelf); char++ {
			f[char] = true
		}
	}
}

func (f *FirstBytes) addLiteral(t *ir.Token) {
	first, _ := utf8.DecodeRuneInString(t.Literal)
	for _, char := range t.Spellings(first) {
		f.add(char, char)
	}
}

// addPattern adds the starts of a simplified pattern, and reports whether it matches the empty text.
func (f *FirstBytes) addPattern(re *syntax.Regexp) (empty bool) {
	switch re.Op {
	case syntax.OpEmptyMatch:
		return true
	case syntax.OpConcat:
		for _, sub := range re.Sub {
			if !f.addPattern(sub) {
				return false
			}
		}
		return true
	case syntax.OpAlternate, syntax.OpCapture, syntax.OpPlus, syntax.OpStar, syntax.OpQuest:
		for _, sub := range re.Sub {
			empty = f.addPattern(sub) || empty
		}
		return empty || re.Op == syntax.OpStar || re.Op == syntax.OpQuest
	default:
		f.add(charsAt(re, 0)...)
		return false
	}
}
