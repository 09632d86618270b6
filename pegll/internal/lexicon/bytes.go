package lexicon

// This file says which bytes mean the same in every grammar.

// ByteOrderMark is skipped at the start of a text.
const ByteOrderMark = "\uFEFF"

// IsLineBreak reports whether b ends a line.
func IsLineBreak(b byte) bool { return b == '\n' || b == '\r' }

// IsBlank reports whether b, which may be [EndByte], is white space.
func IsBlank(b uint32) bool { return b == ' ' || b == '\t' || b == '\n' || b == '\r' }
