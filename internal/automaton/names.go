package automaton

// This file lets a lexer read a name eight bytes at a time. Nearly all words of
// ASCII letters, digits and underscores end in one state. The few that do not, such as
// keywords, are in a filter, and only the words that it catches need the automaton.

import (
	"math/bits"
	"unicode/utf8"
)

// filterBits is the logarithm of the size of the filter. A large language has some hundred keywords.
const filterBits = 13

// maxPrefixes is the most beginnings of words that are followed from one letter. Past it, the letter starts no plain name.
const maxPrefixes = 1000

// wordBytes are the bytes of a word, small letters first.
const wordBytes = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

// Names says which words an automaton reads as a plain name.
type Names struct {
	Class  uint32    // of a plain name
	Starts [256]bool // the bytes that can start one
	Ends   [256]bool // the bytes that end one
	filter [1 << filterBits / 64]uint64
}

// WordLength returns how many of the eight bytes in x, from the lowest, are letters, digits and underscores.
func WordLength(x uint64) uint {
	const lowBits = 0x7f * Ones
	// Adding 0x80-c to a byte of seven bits sets its eighth if the byte is at least c.
	low := x & lowBits
	small := low | 0x20*Ones
	letters := (small + (0x80-'a')*Ones) &^ (small + (0x7f-'z')*Ones)
	digits := (low + (0x80-'0')*Ones) &^ (low + (0x7f-'9')*Ones)
	others := (low ^ '_'*Ones + lowBits) &^ (letters | digits)
	return uint(bits.TrailingZeros64((others|x)&highBits)) / 8
}

// slot returns the place in the filter of a word that starts with the lowest bytes of x. It ignores letter case.
func slot(x uint64, length uint) uint64 {
	const goldenRatio = 0x9e3779b97f4a7c15
	return bits.ReverseBytes64((x|0x20*Ones)<<((64-8*length)&63)) * goldenRatio >> (64 - filterBits)
}

// IsPlain reports whether a word is surely a plain name, given its first bytes: from one to eight, the lowest of x.
func (n *Names) IsPlain(x uint64, length uint) bool {
	i := slot(x, length)
	return n.filter[i/64]>>(i%64)&1 == 0
}

// Names returns the plain names of a. It has none if no state takes every word that goes on long enough.
func (a *Automaton) Names() (n Names) {
	name := a.Start
	for _, b := range "zqzqzqzq" { // no language has this keyword
		name = a.Step(name, b)
	}
	f := nameFinder{Automaton: a, names: &n, name: name}
	for _, b := range wordBytes {
		if a.Step(name, b) != name || a.Next[name] == 0 {
			return Names{}
		}
	}
	for b := range rune(utf8.RuneSelf) {
		n.Ends[b] = a.Step(name, b) == Dead
		if n.Ends[b] {
			f.ends = append(f.ends, uint32(a.Column[b]))
		}
	}
	n.Class = a.Next[name]
	for _, b := range wordBytes {
		f.fuel = maxPrefixes
		n.Starts[b] = f.follow(a.Step(a.Start, b), uint64(b), 1)
	}
	return n
}

type nameFinder struct {
	*Automaton
	names *Names
	name  uint32   // the state of a plain name
	ends  []uint32 // the columns that end it
	fuel  int
}

// follow puts in the filter all other words that start with a prefix, which leads to a state. It reports false if it cannot.
func (f *nameFinder) follow(state uint32, prefix uint64, length uint) bool {
	if state == f.name {
		return true
	}
	f.fuel--
	if state == Dead || f.fuel < 0 {
		return false
	}
	if length == 8 || !f.endsAsName(state) {
		i := slot(prefix, length)
		f.names.filter[i/64] |= 1 << (i % 64)
	}
	for i := 0; i < len(wordBytes) && length < 8; i++ {
		b := wordBytes[i]
		next := f.Next[state+uint32(f.Column[b])]
		if next == f.name || 'A' <= b && b <= 'Z' && next == f.Step(state, rune(b|0x20)) {
			continue
		}
		if !f.follow(next, prefix|uint64(b)<<(8*length), length+1) {
			return false
		}
	}
	return true
}

func (f *nameFinder) endsAsName(state uint32) bool {
	for _, column := range f.ends {
		if f.Next[state+column] != Dead {
			return false
		}
	}
	return f.Next[state] == f.names.Class
}
