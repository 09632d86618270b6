package derivative

// This file groups the characters that no token tells apart, so that one
// derivative serves a whole group.

import (
	"encoding/binary"
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"
)

// The columns of the symbols that are not characters.
const (
	endColumn = iota
	invalidColumn
)

// An alphabet numbers the groups. A number is a column in a state's table.
type alphabet struct {
	ascii   [utf8.RuneSelf]int32
	bounds  []rune  // the characters, cut into ranges that start at these
	columns []int32 // by range
	symbols []rune  // by column, one member
}

func newAlphabet(automata []*automaton) *alphabet {
	sets := characterSets(automata)
	a := &alphabet{bounds: []rune{0}, symbols: []rune{endColumn: endOfText, invalidColumn: invalidByte}}
	for _, set := range sets {
		for i := 0; i < len(set); i += 2 {
			a.bounds = append(a.bounds, set[i], set[i+1]+1)
		}
	}
	slices.Sort(a.bounds)
	a.bounds = slices.Compact(a.bounds)

	members := make([][]byte, len(a.bounds)) // by range, the sets that hold it
	for s, set := range sets {
		for i := 0; i < len(set); i += 2 {
			for j, _ := slices.BinarySearch(a.bounds, set[i]); a.bounds[j] <= set[i+1]; j++ {
				members[j] = binary.AppendUvarint(members[j], uint64(s))
			}
		}
	}
	groups := map[string]int32{}
	for i, key := range members {
		if groups[string(key)] == 0 {
			groups[string(key)] = int32(len(a.symbols))
			a.symbols = append(a.symbols, a.bounds[i])
		}
		a.columns = append(a.columns, groups[string(key)])
	}
	for r := range a.ascii {
		a.ascii[r] = a.column(rune(r))
	}
	return a
}

func (a *alphabet) column(r rune) int32 {
	i, exact := slices.BinarySearch(a.bounds, r)
	if !exact {
		i--
	}
	return a.columns[i]
}

// characterSets returns each set that an instruction reads, as pairs of low and high, and the line breaks.
func characterSets(automata []*automaton) [][]rune {
	sets := [][]rune{{'\n', '\n', '\r', '\r'}}
	seen := map[string]bool{}
	for _, a := range automata {
		for _, p := range a.patterns {
			for _, inst := range p.program.Inst {
				set := rangesOf(inst)
				var key []byte
				for _, r := range set {
					key = binary.AppendUvarint(key, uint64(r))
				}
				if !seen[string(key)] {
					seen[string(key)], sets = true, append(sets, set)
				}
			}
		}
	}
	return sets
}

// rangesOf returns the characters that an instruction reads, as pairs of low and high.
func rangesOf(inst syntax.Inst) []rune {
	if len(inst.Rune) != 1 {
		return inst.Rune
	}
	r := inst.Rune[0]
	set := []rune{r, r}
	for other := unicode.SimpleFold(r); other != r && syntax.Flags(inst.Arg)&syntax.FoldCase != 0; other = unicode.SimpleFold(other) {
		set = append(set, other, other)
	}
	return set
}
