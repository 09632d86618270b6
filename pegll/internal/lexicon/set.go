package lexicon

// This file holds sets of what can come next. A set has two domains, each a
// safe summary on its own: the next byte, for tight tokens, and the key of the
// next token after trivia, for all others.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/compact"
)

// The domain of bytes.
const (
	EndByte   = 256 // the byte at the end of text
	ByteWords = 5
	firstKey  = 64 * ByteWords // keys are numbered after the bytes
)

// A Set is never changed once it is shared.
type Set []uint64

// Has reports whether a byte or key is in s.
func (s Set) Has(i uint32) bool { return s[i>>6]>>(i&63)&1 != 0 }

// Add adds a byte or key.
func (s Set) Add(i uint32) { s[i>>6] |= 1 << (i & 63) }

// Bytes returns the domain of bytes.
func (s Set) Bytes() Set { return s[:ByteWords] }

// Keys returns the domain of keys.
func (s Set) Keys() Set { return s[ByteWords:] }

// Full reports whether s holds everything.
func (s Set) Full() bool {
	return !slices.ContainsFunc(s, func(w uint64) bool { return w != ^uint64(0) })
}

func (s Set) fill() {
	for i := range s {
		s[i] = ^uint64(0)
	}
}

// Meets reports whether the sets have a member in common.
func (s Set) Meets(t Set) bool {
	for i, w := range s {
		if w&t[i] != 0 {
			return true
		}
	}
	return false
}

// Overlaps reports whether both sets can hold at one place.
func (s Set) Overlaps(t Set) bool { return s.Bytes().Meets(t.Bytes()) && s.Keys().Meets(t.Keys()) }

// Covers reports whether s holds all that t does.
func (s Set) Covers(t Set) bool {
	for i, w := range s {
		if t[i]&^w != 0 {
			return false
		}
	}
	return true
}

// GuardsAgainst reports whether a test of s, in any one domain in which s says something, rules t out.
func (s Set) GuardsAgainst(t Set) bool {
	if s.Keys().Meets(t.Keys()) {
		return s.Keys().Full() && !s.Bytes().Meets(t.Bytes())
	}
	return s.Bytes().Full() || !s.Bytes().Meets(t.Bytes())
}

// Include adds all of t.
func (s Set) Include(t Set) {
	for i, w := range t[:len(s)] {
		s[i] |= w
	}
}

// Plus returns s together with what t and u share. If that is s, or else t, it returns that very set.
func (s Set) Plus(t, u Set) Set {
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
	out := make(Set, len(s))
	for i, w := range s {
		out[i] = w | t[i]&u[i]
	}
	return out
}

// Union returns all that is in either set. It may be one of them.
func (s Set) Union(t Set) Set { return s.Plus(t, t) }

// HasAt is Has for the set that starts at a word of s, where s holds many sets end to end.
func (s Set) HasAt(word, i uint32) bool { return s[word+i>>6]>>(i&63)&1 != 0 }

// A Pool keeps one copy of each set that it is given. It is for one goroutine.
type Pool struct {
	sets    compact.Table[uint64]
	nothing Set
	scratch Set
}

// NewPool returns a pool whose empty set is the lexicon's own.
func (l *Lexicon) NewPool() *Pool {
	p := &Pool{nothing: l.Nothing, scratch: slices.Clone(l.Nothing)}
	p.sets.Number(l.Nothing)
	return p
}

// Draft returns a copy of s to change, which lasts until the next draft.
func (p *Pool) Draft(s Set) Set {
	copy(p.scratch, s)
	return p.scratch
}

// Keep returns the pool's copy of s.
func (p *Pool) Keep(s Set) Set {
	if number, _ := p.sets.Number(s); number != 0 {
		return p.sets.List(number)
	}
	return p.nothing
}

// Plus is [Set.Plus], with a result from the pool unless it is plainly s.
func (p *Pool) Plus(s, t, u Set) Set {
	if &t[0] == &p.nothing[0] || &u[0] == &p.nothing[0] {
		return s
	}
	for i, w := range s {
		p.scratch[i] = w | t[i]&u[i]
	}
	return p.Keep(p.scratch)
}
