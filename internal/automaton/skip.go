package automaton

// This file lets a lexer cross the inside of a comment or a string eight bytes at a time.

import (
	"math/bits"
	"unicode/utf8"
)

const (
	ones     = 0x0101010101010101
	highBits = 0x80 * ones
)

// A skip describes a state that most bytes lead back to. The others are among
// the bytes below some value, four more, and perhaps those outside ASCII.
type skip struct {
	below, high uint64
	stops       [4]uint64
}

// findSkip returns the skip of a state, if it has one.
func (a *Automaton) findSkip(state uint32) (s skip, ok bool) {
	n := 0
	for b := range uint64(utf8.RuneSelf) {
		switch {
		case a.Next[state+uint32(a.Column[b])] == state:
		case b < ' ':
			s.below = (b + 1) * ones
		case n == len(s.stops):
			return s, false
		default:
			s.stops[n], n = b*ones, n+1
		}
	}
	if a.Next[state+highColumn] != state {
		s.high = highBits
	}
	return s, true
}

// Loop returns the index, from i on, of the first byte of s that does not lead from state back to it.
func (a *Automaton) Loop(state uint32, s string, i uint) uint {
	next := a.Next
	if id := next[state+skipColumn]; id != 0 {
		for k := &a.skips[id-1]; i+8 <= uint(len(s)); {
			w := s[i : i+8]
			x := uint64(w[0]) | uint64(w[1])<<8 | uint64(w[2])<<16 | uint64(w[3])<<24 |
				uint64(w[4])<<32 | uint64(w[5])<<40 | uint64(w[6])<<48 | uint64(w[7])<<56
			// A borrow shows an ASCII byte that is less than the one taken from it. The lowest bit set is exact.
			found := ((x-k.below)|((x^k.stops[0])-ones)|((x^k.stops[1])-ones)|((x^k.stops[2])-ones)|((x^k.stops[3])-ones))&^x&highBits | x&k.high
			if found == 0 {
				i += 8
				continue
			}
			if i += uint(bits.TrailingZeros64(found)) / 8; next[state+uint32(a.Column[s[i]])] != state {
				return i
			}
			i++
		}
	}
	for i < uint(len(s)) && next[state+uint32(a.Column[s[i]])] == state {
		i++
	}
	return i
}
