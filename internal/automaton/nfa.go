package automaton

// This file makes one nondeterministic automaton of all tokens.

import (
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/compact"
	"github.com/coppice-parser/coppice/internal/ir"
)

// A position is a state of the nondeterministic automaton. It reads a
// character of its set, or forks, or, with neither, accepts.
type position struct {
	set        int32 // an index in nfa.sets, or -1
	next, alt  int32 // -1 where there is none
	token      int32
	precedence int32
	literal    bool // it is part of a literal or a reserved word
	excludes   bool // it is part of a reserved word, which on accepting takes its token away
	shortest   bool // its token stops at the first match
}

type nfa struct {
	positions []position
	starts    []int32
	sets      [][]rune // each a list of pairs, low and high
	distinct  compact.Table[rune]
	ofASCII   [2][utf8.RuneSelf]int32 // from 1, the set of a character: as it is, and in any case
}

// reserve makes room for the positions of tokens.
func (n *nfa) reserve(tokens []*ir.Token) {
	size := 0
	for _, t := range tokens {
		size += len(t.Literal) + 1
		for _, word := range t.Reserved {
			size += len(word.Literal) + 1
		}
		if t.Pattern != nil {
			size += patternSize(t.Pattern)
		}
	}
	n.positions = make([]position, 0, size)
}

// patternSize returns the most positions that re takes.
func patternSize(re *syntax.Regexp) int {
	size := 1
	switch re.Op {
	case syntax.OpLiteral:
		size = len(re.Rune)
	case syntax.OpConcat, syntax.OpCapture:
		size = 0
	case syntax.OpAlternate:
		size = len(re.Sub) - 1
	default:
	}
	for _, sub := range re.Sub {
		size += patternSize(sub)
	}
	return size
}

func (n *nfa) set(ranges ...rune) int32 {
	id, fresh := n.distinct.Number(ranges)
	if fresh {
		n.sets = append(n.sets, n.distinct.List(id))
	}
	return id
}

// spellings returns the set for a character of t's literal.
func (n *nfa) spellings(t *ir.Token, char rune) int32 {
	known := &n.ofASCII[0]
	if t.Caseless {
		known, char = &n.ofASCII[1], ir.FoldCase(char)
	}
	if char < utf8.RuneSelf && known[char] != 0 {
		return known[char] - 1
	}
	var pairs []rune
	for _, other := range t.Spellings(char) {
		pairs = append(pairs, other, other)
	}
	set := n.set(pairs...)
	if char < utf8.RuneSelf {
		known[char] = set + 1
	}
	return set
}

// place adds a position like p, and returns its index.
func (n *nfa) place(p position, set, next, alt int32) int32 {
	p.set, p.next, p.alt = set, next, alt
	n.positions = append(n.positions, p)
	return int32(len(n.positions) - 1)
}

func (n *nfa) addLiteral(t *ir.Token, p position) {
	n.starts, p.literal = append(n.starts, int32(len(n.positions))), true
	for _, r := range t.Literal {
		n.place(p, n.spellings(t, r), int32(len(n.positions)+1), -1)
	}
	n.place(p, -1, -1, -1)
}

func (n *nfa) add(t *ir.Token, token int32) {
	for _, word := range t.Reserved {
		n.addLiteral(word, position{token: token, excludes: true})
	}
	p := position{token: token, precedence: int32(t.Precedence)}
	if t.Pattern == nil {
		n.addLiteral(t, p)
		return
	}
	p.shortest = isShortest(t.Pattern)
	n.starts = append(n.starts, n.addPattern(t.Pattern, p, n.place(p, -1, -1, -1)))
}

// addPattern adds positions like p that read a simplified pattern and go on at next. It returns the first.
func (n *nfa) addPattern(re *syntax.Regexp, p position, next int32) int32 {
	switch re.Op {
	case syntax.OpEmptyMatch:
		return next
	case syntax.OpLiteral:
		for i := range slices.Backward(re.Rune) {
			next = n.place(p, n.set(charsAt(re, i)...), next, -1)
		}
		return next
	case syntax.OpCapture:
		p.precedence = groupPrecedence(re.Name, p.precedence)
		return n.addPattern(re.Sub[0], p, next)
	case syntax.OpConcat:
		for _, sub := range slices.Backward(re.Sub) {
			next = n.addPattern(sub, p, next)
		}
		return next
	case syntax.OpAlternate:
		first := n.addPattern(re.Sub[0], p, next)
		for _, sub := range re.Sub[1:] {
			first = n.place(p, -1, first, n.addPattern(sub, p, next))
		}
		return first
	case syntax.OpQuest:
		return n.place(p, -1, next, n.addPattern(re.Sub[0], p, next))
	case syntax.OpStar, syntax.OpPlus:
		loop := n.place(p, -1, next, -1)
		body := n.addPattern(re.Sub[0], p, loop)
		n.positions[loop].alt = body
		if re.Op == syntax.OpPlus {
			return body
		}
		return loop
	default:
		return n.place(p, n.set(charsAt(re, 0)...), next, -1)
	}
}

// charsAt returns the set that a literal reads at an index, or that a class does.
func charsAt(re *syntax.Regexp, i int) []rune {
	switch re.Op {
	case syntax.OpLiteral:
		char := re.Rune[i]
		pairs := []rune{char, char}
		for other := char; re.Flags&syntax.FoldCase != 0 && unicode.SimpleFold(other) != char; {
			other = unicode.SimpleFold(other)
			pairs = append(pairs, other, other)
		}
		return pairs
	case syntax.OpAnyChar:
		return []rune{0, unicode.MaxRune}
	case syntax.OpAnyCharNotNL:
		return []rune{0, '\n' - 1, '\n' + 1, unicode.MaxRune}
	default: // it has no members if nothing matches
		return re.Rune
	}
}

// groupPrecedence returns the precedence in a group: the outer one, unless it is named like lexical_2 or lexical_minus_1.
func groupPrecedence(name string, outer int32) int32 {
	if number, ok := strings.CutPrefix(name, "lexical_"); ok {
		if n, err := strconv.ParseInt(strings.Replace(number, "minus_", "-", 1), 10, 32); err == nil {
			return int32(n)
		}
	}
	return outer
}

func isShortest(re *syntax.Regexp) bool {
	repeats := re.Op == syntax.OpStar || re.Op == syntax.OpPlus
	return repeats && re.Flags&syntax.NonGreedy != 0 || slices.ContainsFunc(re.Sub, isShortest)
}

// A subsetter finds the sets of positions that are states.
type subsetter struct {
	nfa
	mark    []int32 // by position, the last round that reached it
	round   int32
	work    int
	scratch []int32
	stack   []int32
}

// closure returns the positions that read or accept, of those that from leads to without reading. They are in order, and last until the next call.
func (s *subsetter) closure(from []int32) []int32 {
	s.round++
	if s.round < 0 {
		s.round = 1
		clear(s.mark)
	}
	subset, stack := s.scratch[:0], s.stack[:0]
	stack = append(stack, from...)
	var stops []int32
	for len(stack) > 0 {
		p := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if s.mark[p] == s.round {
			continue
		}
		s.mark[p] = s.round
		s.work++
		pos := &s.positions[p]
		if pos.set < 0 && pos.next >= 0 {
			stack = append(stack, pos.next, pos.alt)
			continue
		}
		subset = append(subset, p)
		if pos.set < 0 && pos.shortest {
			stops = append(stops, p)
		}
	}
	if stops != nil {
		subset = slices.DeleteFunc(subset, func(p int32) bool { return s.positions[p].set >= 0 && s.hasStopped(s.positions[p].token, stops) })
	}
	slices.Sort(subset)
	s.scratch, s.stack = subset, stack
	return subset
}

// hasStopped reports whether a token stops at its first match, and has one of some accepting positions.
func (n *nfa) hasStopped(token int32, accepts []int32) bool {
	return slices.ContainsFunc(accepts, func(p int32) bool { return n.positions[p].shortest && n.positions[p].token == token })
}
