package pegll

// This file holds sets of what can come next. A set has two domains, each a
// safe summary on its own: the next byte, for tight tokens, and the key of the
// next token after trivia, for all others.

import "slices"

const (
	endByte   = 256 // the byte at the end of text
	byteWords = 5
	firstKey  = 64 * byteWords // keys are numbered after the bytes
)

// A set is never changed once it is shared.
type set []uint64

func (s set) has(i uint32) bool { return s[i>>6]>>(i&63)&1 != 0 }
func (s set) add(i uint32)      { s[i>>6] |= 1 << (i & 63) }
func (s set) bytes() set        { return s[:byteWords] }
func (s set) keys() set         { return s[byteWords:] }

func (s set) full() bool {
	return !slices.ContainsFunc(s, func(w uint64) bool { return w != ^uint64(0) })
}

func (s set) fill() {
	for i := range s {
		s[i] = ^uint64(0)
	}
}

func (s set) meets(t set) bool {
	for i, w := range s {
		if w&t[i] != 0 {
			return true
		}
	}
	return false
}

// overlaps reports whether both sets can hold at one place.
func (s set) overlaps(t set) bool { return s.bytes().meets(t.bytes()) && s.keys().meets(t.keys()) }

func (s set) covers(t set) bool { return &s.union(t)[0] == &s[0] }

// guardsAgainst reports whether a test of s, in any one domain in which s says something, rules t out.
func (s set) guardsAgainst(t set) bool {
	return !s.overlaps(t) && (s.bytes().full() || !s.bytes().meets(t.bytes())) && (s.keys().full() || !s.keys().meets(t.keys()))
}

// plus returns s together with what t and u share. If that is s, or else t, it returns that very set.
func (s set) plus(t, u set) set {
	var fromS, fromT uint64
	for i, w := range s {
		sum := w | t[i]&u[i]
		fromS, fromT = fromS|(sum^w), fromT|(sum^t[i])
	}
	if fromS == 0 {
		return s
	}
	if fromT == 0 {
		return t
	}
	out := make(set, len(s))
	for i, w := range s {
		out[i] = w | t[i]&u[i]
	}
	return out
}

func (s set) union(t set) set { return s.plus(t, t) }
