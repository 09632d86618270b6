package automaton

// This file finds the keywords of a lazy automaton, and how its tokens start.

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/ir"
)

// firstSets returns the sets of characters that a token can start with.
func (l *Lazy) firstSets(token int32) (sets [][]rune) {
	for _, i := range l.closure(l.entries[token]) {
		if p := l.positions[i]; p.set >= 0 {
			sets = append(sets, l.sets[p.set])
		}
	}
	return sets
}

// FirstBytes returns the ASCII characters that a token, or after those a piece of spacing, can start with.
func (l *Lazy) FirstBytes(token int) (first [utf8.RuneSelf]bool) {
	if t := l.tokens[token]; t.Scan == nil {
		all := FirstBytesOf(t)
		copy(first[:], all[:])
	}
	return first
}

// findKeywords finds the tokens that start with a letter, match nothing but words, and beat the word on those.
func (l *Lazy) findKeywords() {
	l.isKeyword, l.likeWord = make([]bool, len(l.tokens)), make([]bool, len(l.tokens))
	if l.word == NoToken {
		return
	}
	plain := *l.tokens[l.word]
	plain.Reserved = nil
	word, fault := Build([]*ir.Token{&plain})
	if fault != nil {
		panic(fault)
	}
	for t := range l.spacing {
		if t == l.word {
			continue
		}
		alphabetic := len(l.entries[t]) > 0
		for _, set := range l.firstSets(t) {
			for _, char := range word.samples(set) {
				alphabetic = alphabetic && (char == '_' || unicode.IsLetter(char))
				l.likeWord[t] = l.likeWord[t] || word.Step(word.Start, char) != Dead
			}
		}
		if alphabetic && !l.tokens[t].Immediate && l.compare(t, l.word) < 0 && l.matchesOnly(t, word) {
			l.isKeyword[t], l.likeWord[t] = true, false
			l.keywords = append(l.keywords, l.entries[t]...)
		}
	}
}

// samples returns a character of set for each way in which a could treat one.
func (a *Automaton) samples(set []rune) (chars []rune) {
	for i := 0; i < len(set); i += 2 {
		for char := set[i]; char <= set[i+1]; {
			chars = append(chars, char)
			next, _ := slices.BinarySearch(a.bounds, char+1)
			switch {
			case char < utf8.RuneSelf:
				char++
			case next < len(a.bounds):
				char = a.bounds[next]
			default:
				char = unicode.MaxRune + 1
			}
		}
	}
	return chars
}

// matchesOnly reports whether a matches every text that a token does.
func (l *Lazy) matchesOnly(token int32, a *Automaton) bool {
	type pair struct {
		position int32
		state    uint32
	}
	seen, todo := map[pair]bool{}, []pair(nil)
	for _, start := range l.entries[token] {
		todo = append(todo, pair{start, a.Start})
	}
	for ; len(todo) > 0; todo = todo[1:] {
		for _, i := range l.closure([]int32{todo[0].position}) {
			p := l.positions[i]
			if p.set < 0 {
				if a.Next[todo[0].state] == 0 {
					return false
				}
				continue
			}
			chars := a.samples(l.sets[p.set])
			if len(chars) > 1 {
				chars = slices.DeleteFunc(chars, func(char rune) bool { return char == 'ſ' || char == '\u212A' }) // these fold to s and k
			}
			for _, char := range chars {
				next := pair{p.next, a.Step(todo[0].state, char)}
				if next.state == Dead {
					return false
				}
				if !seen[next] {
					seen[next], todo = true, append(todo, next)
				}
			}
		}
	}
	return true
}
