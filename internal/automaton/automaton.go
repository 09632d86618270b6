// Package automaton turns tokens into a deterministic automaton over
// characters. An invalid byte of UTF-8 is read as U+FFFD, one byte long.
package automaton

import (
	"slices"
	"unicode/utf8"
)

// Dead is the state with no way on. A state is the index of its row in Next.
const Dead = 0

// The first columns of a row.
const (
	acceptColumn = 0 // not a transition: the state's class
	highColumn   = 1 // any byte outside ASCII, in a state that loops on all of them; otherwise Dead
	skipColumn   = 2 // not a transition: from 1, the index of the state's skip
	firstColumn  = 3
)

// An Automaton finds the longest match of a set of tokens, and all the tokens that have it.
type Automaton struct {
	Column  [256]uint16 // by byte; a Dead end at a byte outside ASCII needs Step to be sure
	Next    []uint32    // Next[state] is the state's class, and Next[state+column] its successor
	Start   uint32
	Classes [][]int // by class, the indices of the tokens that match; class 0 is no match

	width   int    // of a row
	bounds  []rune // the characters outside ASCII, cut into ranges that start at these
	columns []uint16
	skips   []skip
}

// Step returns the state after character r.
func (a *Automaton) Step(state uint32, r rune) uint32 {
	if r < utf8.RuneSelf {
		return a.Next[state+uint32(a.Column[r])]
	}
	return a.Next[state+uint32(a.columnOf(r))]
}

// columnOf returns the column of a character outside ASCII.
func (a *Automaton) columnOf(r rune) uint16 {
	i, exact := slices.BinarySearch(a.bounds, r)
	if !exact {
		i--
	}
	return a.columns[i]
}

// Starts reports whether a match can begin with byte b.
func (a *Automaton) Starts(b byte) bool {
	if b < utf8.RuneSelf {
		return a.Step(a.Start, rune(b)) != Dead
	}
	return slices.ContainsFunc(a.columns, func(c uint16) bool { return a.Next[a.Start+uint32(c)] != Dead })
}

// Match returns the class and length of the longest match at the start of s.
func (a *Automaton) Match(s string) (class, length int) {
	for state, i := a.Start, 0; i < len(s) && state != Dead; {
		r, width := utf8.DecodeRuneInString(s[i:])
		state, i = a.Step(state, r), i+width
		if c := a.Next[state]; c != 0 {
			class, length = int(c), i
		}
	}
	return class, length
}

// IsRun reports whether state only ever reads more of the characters that lead to it from the start.
func (a *Automaton) IsRun(state uint32) bool {
	for _, c := range slices.Concat(a.Column[:utf8.RuneSelf], a.columns) {
		if next := a.Next[state+uint32(c)]; next != Dead && (next != state || a.Next[a.Start+uint32(c)] != state) {
			return false
		}
	}
	return true
}

// Run returns the state that reads every match, if a matches just the runs of some characters. Otherwise it returns Dead.
func (a *Automaton) Run() uint32 {
	for _, c := range a.Column[:utf8.RuneSelf] {
		if state := a.Next[a.Start+uint32(c)]; state != Dead {
			if a.Next[state] != 0 && a.IsRun(state) {
				return state
			}
			break
		}
	}
	return Dead
}

// IsLast reports whether no character leads on from state.
func (a *Automaton) IsLast(state uint32) bool {
	leadsOn := func(c uint16) bool { return a.Next[state+uint32(c)] != Dead }
	return !slices.ContainsFunc(a.Column[:utf8.RuneSelf], leadsOn) && !slices.ContainsFunc(a.columns, leadsOn)
}

// Leads reports whether state, or one that an ASCII character takes it to, accepts a class that passes a test.
func (a *Automaton) Leads(state uint32, test func(class uint32) bool) bool {
	return test(a.Next[state]) || slices.ContainsFunc(a.Column[:utf8.RuneSelf], func(c uint16) bool { return test(a.Next[a.Next[state+uint32(c)]]) })
}
