package ir

// This file holds priorities, and how two of them compare.

import (
	"cmp"
	"slices"
)

// A Side says what a priority does in a tie between ending its expression and going on.
type Side uint8

// The sides of a priority.
const (
	EitherSide Side = iota // both readings stay
	LeftSide               // it ends
	RightSide              // it goes on
	NoSide                 // neither reading stays
)

// A Rank is the priority of an expression. The zero Rank is that of one with none.
type Rank struct {
	Number int
	Level  string // in place of Number, a name that Grammar.Priorities orders
	Side   Side
}

// A Ranked is an entry of @priorities, or an expression that it may speak of: a named level, a rule, or both.
type Ranked struct {
	Rank
	Rule string
}

func (entry Ranked) names(r Ranked) bool {
	return entry.Level != "" && entry.Level == r.Level || entry.Rule != "" && entry.Rule == r.Rule
}

// Compare returns a number above 0 if a has the higher priority, one below 0 if b has, and otherwise 0.
func (g *Grammar) Compare(a, b Ranked) int {
	if a.Level == "" && b.Level == "" && (a.Number != 0 || b.Number != 0) {
		return cmp.Compare(a.Number, b.Number)
	}
	for _, list := range g.Priorities {
		i := slices.IndexFunc(list, func(entry Ranked) bool { return entry.names(a) })
		j := slices.IndexFunc(list, func(entry Ranked) bool { return entry.names(b) })
		if i >= 0 && j >= 0 && i != j {
			return j - i
		}
	}
	return 0
}
