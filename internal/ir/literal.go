package ir

// This file compares literals, which may match in any letter case.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Cases returns a character in each of its letter cases, itself first. A letter of
// ASCII has none outside ASCII, so the Kelvin sign does not spell a keyword.
func Cases(char rune) []rune {
	cases := []rune{char}
	for other := unicode.SimpleFold(char); other != char; other = unicode.SimpleFold(other) {
		if (other < utf8.RuneSelf) == (char < utf8.RuneSelf) {
			cases = append(cases, other)
		}
	}
	return cases
}

// FoldCase returns one character for all the [Cases] of char.
func FoldCase(char rune) rune {
	switch {
	case 'a' <= char && char <= 'z':
		return char - 'a' + 'A'
	case char < utf8.RuneSelf:
		return char
	}
	return slices.Min(Cases(char))
}

// Folded returns one text for all that differ from s only in letter case.
func Folded(s string) string { return strings.Map(FoldCase, s) }

// HasCase reports whether s can be written in another letter case.
func HasCase(s string) bool {
	return strings.ContainsFunc(s, func(char rune) bool { return unicode.SimpleFold(char) != char })
}

// Spellings returns the characters that may stand for one of t's literal.
func (t *Token) Spellings(char rune) []rune {
	if t.Caseless {
		return Cases(char)
	}
	return []rune{char}
}

// Literals returns the literals of two tokens, in one letter case if either matches in any.
func Literals(a, b *Token) (string, string) {
	if a.Caseless || b.Caseless {
		return Folded(a.Literal), Folded(b.Literal)
	}
	return a.Literal, b.Literal
}

// MayShareStart reports whether a text of one token may start with a text of the other. It takes that of every pattern.
func MayShareStart(a, b *Token) bool {
	x, y := Literals(a, b)
	return strings.HasPrefix(x, y) || strings.HasPrefix(y, x)
}
