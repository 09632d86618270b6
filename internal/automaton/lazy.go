package automaton

// This file is the automaton of a grammar whose tokens compete only where they are
// acceptable. It has a start for each set of such tokens, and would be huge, so
// a state is made when a text first reaches it. Starts soon lead to shared states.

import (
	"cmp"
	"encoding/binary"
	"slices"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/ir"
)

// NoToken is the token of a state that ends only a reserved word.
const NoToken = -1

// A Lazy finds the best match among the tokens of a start, after any spacing.
// It is safe to share between goroutines.
type Lazy struct {
	tokens  []*ir.Token // then the spacing
	spacing int32       // the index of the first that is spacing
	word    int32       // or NoToken
	entries [][]int32   // by token, its starts
	ranges  Automaton   // only its columns
	width   int

	isKeyword []bool
	keywords  []int32 // the starts of them all
	likeWord  []bool  // it is no keyword, and can start as the word does

	mutex sync.Mutex
	subsetter
	states  map[string]*State
	resumes map[string]*resume
	key     []byte // scratch
}

// A State is a state of a [Lazy].
type State struct {
	Skips    bool    // all that has been read is spacing, and no part of a token
	Between  bool    // all that has been read could be spacing
	Accepts  bool    // a token ends here
	Token    int32   // the best that ends here, keywords aside
	Keywords []int32 // those that end here and beat it, the best first

	// Next has the successors that are known, by ASCII character.
	Next [utf8.RuneSelf]atomic.Pointer[State]
	high atomic.Pointer[[]atomic.Pointer[State]] // by column

	subset    []int32
	resume    *resume // while spacing may be being read
	wordFirst bool    // keywords only ride along with the word
	ended     int32   // the best token that ends here, even on a reserved text
}

// A resume is where reading goes on after a piece of spacing.
type resume struct {
	id     uint32
	starts []int32
}

// Stuck is the state with no way on.
var Stuck = new(State)

// NewLazy returns the automaton of tokens, one of which may be the word. Spacing may come before any that is not immediate.
func NewLazy(tokens, spacing []*ir.Token, word *ir.Token) *Lazy {
	l := &Lazy{
		tokens: slices.Concat(tokens, spacing), spacing: int32(len(tokens)), word: int32(slices.Index(tokens, word)),
		states: map[string]*State{}, resumes: map[string]*resume{},
	}
	l.reserve(l.tokens)
	for i, t := range l.tokens {
		first := len(l.starts)
		if t.Scan == nil {
			l.add(t, int32(i))
		}
		l.entries = append(l.entries, slices.Clip(l.starts[first:]))
	}
	l.width, _ = l.cut(&l.ranges)
	l.mark = make([]int32, len(l.positions))
	l.findKeywords()
	return l
}

// Start returns the start for some tokens, by index.
func (l *Lazy) Start(acceptable []int32) *State {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	has := func(property []bool) bool {
		return slices.ContainsFunc(acceptable, func(t int32) bool { return property[t] })
	}
	// Where the word is not wanted it would take the text of a token that is.
	wordFirst := slices.Contains(acceptable, l.word) || has(l.isKeyword) && !has(l.likeWord)
	var immediate, spaced []int32
	if wordFirst {
		spaced = slices.Concat(l.entries[l.word], l.keywords)
	}
	for _, t := range acceptable {
		switch {
		case wordFirst && (l.isKeyword[t] || t == l.word):
		case l.tokens[t].Immediate:
			immediate = append(immediate, l.entries[t]...)
		default:
			spaced = append(spaced, l.entries[t]...)
		}
	}
	spaced = append(spaced, slices.Concat(l.entries[l.spacing:]...)...)
	r := l.resumes[string(l.keyOf(spaced))]
	if r == nil {
		r = &resume{uint32(len(l.resumes) + 1), spaced}
		l.resumes[string(l.key)] = r
	}
	s, _ := l.state(append(immediate, spaced...), r, wordFirst, true, true)
	return s
}

func (l *Lazy) keyOf(list []int32) []byte {
	l.key = l.key[:0]
	for _, p := range list {
		l.key = binary.LittleEndian.AppendUint32(l.key, uint32(p))
	}
	return l.key
}

// Step returns the state after a character.
func (l *Lazy) Step(s *State, char rune) *State {
	slot := &s.Next[char%utf8.RuneSelf]
	if char >= utf8.RuneSelf {
		if s.high.Load() == nil {
			row := make([]atomic.Pointer[State], l.width)
			s.high.CompareAndSwap(nil, &row)
		}
		slot = &(*s.high.Load())[l.ranges.columnOf(char)]
	}
	if next := slot.Load(); next != nil {
		return next
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	next, kept := l.successor(s, char)
	if kept {
		slot.Store(next)
	}
	return next
}

// rides reports whether a token only rides along in a state: it neither keeps the reading going nor ends it.
func (l *Lazy) rides(wordFirst bool, p *position) bool {
	return p.excludes || wordFirst && l.isKeyword[p.token]
}

// successor reads a character. Once a token has ended, reading goes on only at
// a precedence that is as high, and never back into spacing.
func (l *Lazy) successor(s *State, char rune) (next *State, kept bool) {
	var targets []int32
	precedence, reads, onlySpacing, extends := int32(0), false, true, false
	for _, i := range s.subset {
		p := &l.positions[i]
		if p.set < 0 || !contains(l.sets[p.set], char) {
			continue
		}
		targets = append(targets, p.next)
		if l.rides(s.wordFirst, p) {
			continue
		}
		if !reads || p.precedence > precedence {
			precedence, reads = p.precedence, true
		}
		isSpacing := p.token >= l.spacing
		onlySpacing = onlySpacing && isSpacing
		extends = extends || s.Accepts && (p.token == s.ended || isSpacing && !l.tokens[s.ended].Immediate)
	}
	if !reads {
		return Stuck, true
	}
	if s.Accepts {
		floor := int32(l.tokens[s.ended].Precedence)
		if precedence < floor || precedence == floor && (onlySpacing || s.resume != nil && !extends) {
			return Stuck, true
		}
	}
	return l.state(targets, s.resume, s.wordFirst, onlySpacing, false)
}

// state returns the state for the positions that from leads to. Past the limit of size it is not kept.
func (l *Lazy) state(from []int32, r *resume, wordFirst, skips, between bool) (s *State, kept bool) {
	subset := l.closure(from)
	isSpacing := func(i int32) bool { return l.positions[i].token >= l.spacing }
	if slices.ContainsFunc(subset, func(i int32) bool { return isSpacing(i) && l.positions[i].set < 0 }) {
		subset, between = l.closure(slices.Concat(from, r.starts)), true
	}
	id := uint32(0)
	if slices.ContainsFunc(subset, isSpacing) {
		id = r.id
	} else {
		r = nil
	}
	for _, flag := range []bool{wordFirst, skips, between} {
		id *= 2
		if flag {
			id++
		}
	}
	key := binary.LittleEndian.AppendUint32(l.keyOf(subset), id)
	if s := l.states[string(key)]; s != nil {
		return s, true
	}
	s = &State{Skips: skips, Between: between, subset: slices.Clone(subset), resume: r, wordFirst: wordFirst}
	l.judge(s)
	if len(l.states) >= maxStates {
		return s, false
	}
	l.states[string(key)] = s
	return s, true
}

// judge finds which tokens end in a state, and the best of them.
func (l *Lazy) judge(s *State) {
	var ended, riders, excluded []int32
	for _, i := range s.subset {
		switch p := &l.positions[i]; {
		case p.set >= 0 || p.token >= l.spacing:
		case p.excludes:
			excluded = append(excluded, p.token)
		case l.rides(s.wordFirst, p):
			riders = append(riders, p.token)
		default:
			ended = append(ended, p.token)
		}
	}
	if len(ended) == 0 {
		return
	}
	slices.SortFunc(ended, l.compare)
	s.Accepts, s.ended, s.Token = true, ended[0], NoToken
	if i := slices.IndexFunc(ended, func(t int32) bool { return !slices.Contains(excluded, t) }); i >= 0 {
		s.Token = ended[i]
	}
	s.Keywords = slices.DeleteFunc(riders, func(k int32) bool { return s.Token != NoToken && l.compare(k, s.Token) > 0 })
	slices.SortFunc(s.Keywords, l.compare)
}

// compare orders tokens that match the same text, the best first.
func (l *Lazy) compare(i, j int32) int {
	a, b := l.tokens[i], l.tokens[j]
	return cmp.Or(cmp.Compare(b.Precedence, a.Precedence), cmp.Compare(specificity(b), specificity(a)), cmp.Compare(a.Order, b.Order), cmp.Compare(i, j))
}

// specificity puts a literal before a pattern, and then an immediate token before another.
func specificity(t *ir.Token) (n int) {
	if t.Pattern == nil {
		n = 2
	}
	if t.Immediate {
		n++
	}
	return n
}

// contains reports whether a character is in a list of pairs, which is sorted if it is long.
func contains(set []rune, char rune) bool {
	if len(set) > 16 {
		i, exact := slices.BinarySearch(set, char)
		return exact || i%2 == 1
	}
	for i := 0; i < len(set); i += 2 {
		if set[i] <= char && char <= set[i+1] {
			return true
		}
	}
	return false
}
