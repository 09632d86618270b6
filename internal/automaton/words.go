package automaton

// This file says which states of an automaton can read on into a word.

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// IsWordByte reports whether b is an ASCII letter, a digit or an underscore.
func IsWordByte(b byte) bool { return WordLength(uint64(b)) == 1 }

// MayMatchWord reports whether s has such a byte, or a character outside ASCII, which may be a letter in another case.
func MayMatchWord(s string) bool {
	for i := range len(s) {
		if IsWordByte(s[i]) || s[i] >= utf8.RuneSelf {
			return true
		}
	}
	return false
}

// ReadsWords reports whether some byte of a word leads on from a state.
func (a *Automaton) ReadsWords(state uint32) bool {
	return strings.ContainsFunc(wordBytes, func(r rune) bool { return a.Step(state, r) != Dead })
}

// After returns the states in which a can be after an ASCII byte.
func (a *Automaton) After(b byte) (states []uint32) {
	for row := int(a.Column[b]); row < len(a.Next); row += a.width {
		if state := a.Next[row]; state != Dead && !slices.Contains(states, state) {
			states = append(states, state)
		}
	}
	return states
}
