package automaton

// This file lets a lexer cross the inside of a comment or a string eight bytes at a time.

import (
	"math/bits"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/eight"
)

// Ones is the word whose every byte is 1.
const Ones = 0x0101010101010101

const highBits = 0x80 * Ones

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
			s.below = (b + 1) * Ones
		case n == len(s.stops):
			return s, false
		default:
			s.stops[n], n = b*Ones, n+1
		}
	}
	if a.Next[state+highColumn] != state {
		s.high = highBits
	}
	return s, true
}

// Longest returns the class and end of the longest match at index i of s, or 0 and i, and the index of the last byte
// that it looked at. It gives up at the end of s, and at a character outside ASCII that may lead on.
func (a *Automaton) Longest(s string, i uint) (class uint32, end, last uint, ok bool) {
	next, state := a.Next, a.Start
	for end = i; i < uint(len(s)); {
		after := next[state+uint32(a.Column[s[i]])]
		if after == Dead {
			return class, end, i, s[i] < utf8.RuneSelf
		}
		i++
		if after == state {
			i = a.Loop(state, s, i)
		}
		state = after
		if accepted := next[state]; accepted != 0 {
			class, end = accepted, i
		}
	}
	return 0, 0, 0, false
}

// Loop returns the index, from i on, of the first byte of s that does not lead from state back to it.
func (a *Automaton) Loop(state uint32, s string, i uint) uint {
	next := a.Next
	if id := next[state+skipColumn]; id != 0 {
		for k := &a.skips[id-1]; i+8 <= uint(len(s)); {
			x := eight.Bytes(s[i : i+8])
			// A borrow shows an ASCII byte that is less than the one taken from it. The lowest bit set is exact.
			found := ((x-k.below)|((x^k.stops[0])-Ones)|((x^k.stops[1])-Ones)|((x^k.stops[2])-Ones)|((x^k.stops[3])-Ones))&^x&highBits | x&k.high
			if found == 0 {
				i += 8
				continue
			}
			i += uint(bits.TrailingZeros64(found)) / 8
			if next[state+uint32(a.Column[s[i]])] != state {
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
