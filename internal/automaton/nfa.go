package automaton

// This file makes one nondeterministic automaton of all tokens, and cuts the
// characters into the columns that it can tell apart.

import (
	"encoding/binary"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/ir"
)

// A position is a state of the nondeterministic automaton. It reads a
// character of its set, or forks, or, with neither, accepts.
type position struct {
	set        int32 // an index in nfa.sets, or -1
	next, alt  int32 // -1 where there is none
	token      int32
	precedence int32
	excludes   bool // it is part of a reserved word, which on accepting takes its token away
	shortest   bool // its token stops at the first match
}

type nfa struct {
	positions []position
	starts    []int32
	sets      [][]rune // each a list of pairs, low and high
	setIndex  map[string]int32
	key       []byte // scratch
}

func (n *nfa) set(ranges []rune) int32 {
	key := slices.Grow(n.key[:0], 4*len(ranges))
	for _, r := range ranges {
		key = binary.LittleEndian.AppendUint32(key, uint32(r))
	}
	n.key = key
	id, ok := n.setIndex[string(key)]
	if !ok {
		id = int32(len(n.sets))
		n.setIndex[string(key)] = id
		n.sets = append(n.sets, slices.Clone(ranges))
	}
	return id
}

// spellings returns the set for a character of t's literal.
func (n *nfa) spellings(t *ir.Token, char rune) int32 {
	if !t.Caseless {
		return n.set([]rune{char, char})
	}
	var pairs []rune
	for _, other := range ir.Cases(ir.FoldCase(char)) {
		pairs = append(pairs, other, other)
	}
	return n.set(pairs)
}

func (n *nfa) addLiteral(t *ir.Token, p position) {
	n.starts = append(n.starts, int32(len(n.positions)))
	for _, r := range t.Literal {
		p.set, p.next, p.alt = n.spellings(t, r), int32(len(n.positions)+1), -1
		n.positions = append(n.positions, p)
	}
	p.set, p.next = -1, -1
	n.positions = append(n.positions, p)
}

func (n *nfa) add(t *ir.Token, token int32) {
	for _, word := range t.Reserved {
		n.addLiteral(word, position{token: token, excludes: true})
	}
	if t.Pattern == nil {
		n.addLiteral(t, position{token: token, precedence: int32(t.Precedence)})
		return
	}
	prog, _ := syntax.Compile(t.Pattern) // it has no failure
	base, shortest := int32(len(n.positions)), isShortest(t.Pattern)
	n.starts = append(n.starts, base+int32(prog.Start))
	precedences := []int32{int32(t.Precedence)} // of the open groups, whose instructions lie between their two captures
	for _, inst := range prog.Inst {
		p := position{set: -1, next: base + int32(inst.Out), alt: -1, token: token, shortest: shortest, precedence: precedences[len(precedences)-1]}
		switch inst.Op {
		case syntax.InstCapture:
			if inst.Arg%2 == 0 {
				precedences = append(precedences, groupPrecedence(t.Pattern, int(inst.Arg/2), p.precedence))
			} else {
				precedences = precedences[:len(precedences)-1]
			}
		case syntax.InstMatch:
			p.next = -1
		case syntax.InstAlt, syntax.InstAltMatch:
			p.alt = base + int32(inst.Arg)
		case syntax.InstFail:
			p.set = n.set(nil)
		case syntax.InstRune, syntax.InstRune1, syntax.InstRuneAny, syntax.InstRuneAnyNotNL:
			p.set = n.set(ranges(inst))
		default:
		}
		n.positions = append(n.positions, p)
	}
}

// groupPrecedence returns the precedence in a numbered group of re: the outer one, unless it is named like lexical_2 or lexical_minus_1.
func groupPrecedence(re *syntax.Regexp, group int, outer int32) int32 {
	if number, ok := strings.CutPrefix(re.Name, "lexical_"); ok && re.Cap == group {
		if n, err := strconv.ParseInt(strings.Replace(number, "minus_", "-", 1), 10, 32); err == nil {
			return int32(n)
		}
	}
	for _, sub := range re.Sub {
		outer = groupPrecedence(sub, group, outer)
	}
	return outer
}

func isShortest(re *syntax.Regexp) bool {
	repeats := re.Op == syntax.OpStar || re.Op == syntax.OpPlus
	return repeats && re.Flags&syntax.NonGreedy != 0 || slices.ContainsFunc(re.Sub, isShortest)
}

func ranges(inst syntax.Inst) []rune {
	if len(inst.Rune) != 1 {
		return inst.Rune
	}
	r := inst.Rune[0]
	pairs := []rune{r, r}
	if syntax.Flags(inst.Arg)&syntax.FoldCase != 0 {
		for f := unicode.SimpleFold(r); f != r; f = unicode.SimpleFold(f) {
			pairs = append(pairs, f, f)
		}
	}
	return pairs
}

// cut fills in a's columns. It returns the width of a row and the columns of each set.
func (n *nfa) cut(a *Automaton) (width int, columnsOf [][]uint16) {
	total := 1
	for _, set := range n.sets {
		total += len(set)
	}
	a.bounds = append(make([]rune, 0, total), utf8.RuneSelf)
	for _, set := range n.sets {
		for i, r := range set {
			if r += rune(i & 1); r > utf8.RuneSelf && r <= unicode.MaxRune {
				a.bounds = append(a.bounds, r)
			}
		}
	}
	slices.Sort(a.bounds)
	a.bounds = slices.Compact(a.bounds)

	// A cell is an ASCII character or a range beyond. Each set splits the groups of cells that it touches.
	cell := func(r rune) int {
		if r < utf8.RuneSelf {
			return int(r)
		}
		i, _ := slices.BinarySearch(a.bounds, r)
		return utf8.RuneSelf + i
	}
	eachCell := func(set []rune, visit func(c int)) {
		for i := 0; i < len(set); i += 2 {
			for c, end := cell(set[i]), cell(set[i+1]+1); c < end; c++ {
				visit(c)
			}
		}
	}
	group := make([]int32, utf8.RuneSelf+len(a.bounds))
	type split struct{ by, into int32 }
	splits := []split{{-1, 0}}
	for s, set := range n.sets {
		eachCell(set, func(c int) {
			if splits[group[c]].by != int32(s) {
				splits[group[c]] = split{int32(s), int32(len(splits))}
				splits = append(splits, split{-1, 0})
			}
			group[c] = splits[group[c]].into
		})
	}

	width = firstColumn
	column := make([]uint16, len(splits))
	a.columns = make([]uint16, 0, len(a.bounds))
	for c, g := range group {
		if column[g] == 0 {
			column[g] = uint16(width)
			width++
		}
		if c < utf8.RuneSelf {
			a.Column[c], a.Column[c+utf8.RuneSelf] = column[g], highColumn
		} else {
			a.columns = append(a.columns, column[g])
		}
	}
	columnsOf = make([][]uint16, len(n.sets))
	seen := make([]int, width)
	for s, set := range n.sets {
		eachCell(set, func(c int) {
			if col := column[group[c]]; seen[col] != s+1 {
				seen[col] = s + 1
				columnsOf[s] = append(columnsOf[s], col)
			}
		})
	}
	return width, columnsOf
}
