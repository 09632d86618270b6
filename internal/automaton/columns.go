package automaton

// This file cuts the characters into the columns that the tokens can tell apart.

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/internal/compact"
)

// cut fills in a's columns. It returns the width of a row and the columns of each set.
func (n *nfa) cut(a *Automaton) (width int, columnsOf [][]uint16) {
	total := 1
	for _, set := range n.sets {
		total += len(set)
	}
	a.bounds = append(make([]rune, 0, total), utf8.RuneSelf)
	for _, set := range n.sets {
		for i, r := range set {
			r += rune(i & 1)
			if r > utf8.RuneSelf && r <= unicode.MaxRune {
				a.bounds = append(a.bounds, r)
			}
		}
	}
	slices.Sort(a.bounds)
	a.bounds = slices.Compact(a.bounds)

	// A cell is an ASCII character or a range beyond. Each set splits the groups of cells that it touches.
	last := 0
	cell := func(r rune) int {
		if r < utf8.RuneSelf {
			return int(r)
		}
		last++
		if last >= len(a.bounds) || a.bounds[last] != r { // a long set mostly asks for the next bound
			last, _ = slices.BinarySearch(a.bounds, r)
		}
		return utf8.RuneSelf + last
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
	var slab compact.Slab[uint16]
	var columns []uint16
	for s, set := range n.sets {
		eachCell(set, func(c int) {
			if col := column[group[c]]; seen[col] != s+1 {
				seen[col] = s + 1
				columns = append(columns, col)
			}
		})
		columnsOf[s], columns = slab.Clone(columns...), columns[:0]
	}
	return width, columnsOf
}
