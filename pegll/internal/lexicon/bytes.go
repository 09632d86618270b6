package lexicon

// This file says which characters mean the same in every grammar.

import (
	"unicode"
	"unicode/utf8"
)

// ByteOrderMark is skipped at the start of a text.
const ByteOrderMark = "\uFEFF"

// IsLineBreak reports whether b ends a line.
func IsLineBreak(b byte) bool { return b == '\n' || b == '\r' }

// IsBlank reports whether b, which may be [EndByte], is white space.
func IsBlank(b uint32) bool { return b == ' ' || b == '\t' || b == '\n' || b == '\r' }

// IsKeyword reports whether t is a literal that starts with a letter, in any script.
func (t *Token) IsKeyword() bool {
	first, _ := utf8.DecodeRuneInString(t.Literal)
	return t.Pattern == nil && unicode.IsLetter(first)
}
