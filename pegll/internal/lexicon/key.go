package lexicon

// This file sums up the next token in one number.

// A Key is the class of the next token, and whether a line break comes before it.
// Keys are numbered after the bytes, so that one [Set] holds both.
type Key uint32

// KeyOf returns the key of a class in the middle of a line.
func KeyOf(class int) Key { return firstKey + 2*Key(class) }

// Class returns the number of k's class.
func (k Key) Class() int { return int(k-firstKey) / 2 }

// StartsLine reports whether a line break comes before the token.
func (k Key) StartsLine() bool { return k&1 != 0 }

// AtLineStart returns the key of the same class after a line break.
func (k Key) AtLineStart() Key { return k | 1 }

// MidLine returns the key of the same class with no line break before it.
func (k Key) MidLine() Key { return k &^ 1 }

// PlacedLike returns k, after a line break if other is.
func (k Key) PlacedLike(other Key) Key { return k | other&1 }

// HasKey reports whether k is in s.
func (s Set) HasKey(k Key) bool { return s.Has(uint32(k)) }

// HasClass reports whether k is in s, with or without a line break before it.
func (s Set) HasClass(k Key) bool { return s.HasKey(k.MidLine()) || s.HasKey(k.AtLineStart()) }

func (s Set) addClass(k Key) {
	s.Add(uint32(k.MidLine()))
	s.Add(uint32(k.AtLineStart()))
}
