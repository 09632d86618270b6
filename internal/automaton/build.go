package automaton

// This file is the subset construction. Most states are part of the way through a keyword,
// and inside a name as well. So a state has two parts: a subset of the positions of patterns,
// whose moves are worked out once for all states that have it, and some positions of literals.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/compact"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
)

const (
	// maxStates bounds an automaton. The tokens of a large language need a few hundred.
	maxStates = 20_000
	// maxWork bounds the positions visited, since a few states can each be huge.
	maxWork = 30_000_000
)

// A subset is a set of positions of patterns. Subset 0 is empty.
type subset struct {
	accepts []int32  // those of its positions
	moves   []uint32 // by column, the next subset, until fill makes it a state; nil while no state needs them
	open    []uint16 // the columns whose next subset may have no row yet
	row     uint32   // of the state that has no literals beside it, once there is one
}

// An edge is a move of a state by which some of its literals go on.
type edge struct{ from, column, to uint32 }

type builder struct {
	subsetter
	*Automaton
	columnsOf [][]uint16 // by set

	subsets  []*subset
	moves    compact.Slab[uint32]
	members  compact.Table[int32] // by subset, its positions
	sources  compact.Table[int32] // lists of positions
	closures []int32              // by source, its subset

	rows     compact.Table[int32] // by row, its subset and then its positions of literals
	edges    []edge
	classes  compact.Table[int32]
	accepted []uint32 // by row, its class

	targets [][]int32 // scratch: by column, the positions that it leads to
	touched []uint16  // scratch: columns
	key     []int32   // scratch
}

// Build makes the automaton of tokens. It fails if that would be too large.
func Build(tokens []*ir.Token) (*Automaton, *notation.Error) {
	a, fill, fault := Outline(tokens)
	if fault == nil {
		fill()
	}
	return a, fault
}

// Outline is the first half of [Build]. The automaton has its classes, but can read nothing until fill has run.
func Outline(tokens []*ir.Token) (a *Automaton, fill func(), fault *notation.Error) {
	b := &builder{Automaton: &Automaton{Classes: [][]int{nil}}}
	b.reserve(tokens)
	for i, t := range tokens {
		b.add(t, int32(i))
	}
	b.width, b.columnsOf = b.cut(b.Automaton)
	b.edges = make([]edge, 0, len(b.positions)/2)
	b.mark = make([]int32, len(b.positions))
	b.targets = make([][]int32, b.width)
	b.classes.Number(nil)
	b.row(b.subset(nil), nil)
	var patterns, literals []int32
	for _, p := range b.starts {
		if b.positions[p].literal {
			literals = append(literals, p)
		} else {
			patterns = append(patterns, p)
		}
	}
	b.Start = b.row(b.subset(patterns), literals) * uint32(b.width)
	for row := int32(1); int(row) < b.rows.Len(); row++ {
		if b.rows.Len() > maxStates || b.work > maxWork {
			return nil, nil, tokens[b.culprit(row)].Span.Errorf("the token automaton passes its limit of size (%d states); simplify this token", maxStates)
		}
		b.explore(row)
	}
	return b.Automaton, b.fill, nil
}

// culprit returns a token that has much of a row's positions.
func (b *builder) culprit(row int32) int32 {
	parts := b.rows.List(row)
	all := slices.Concat(b.members.List(parts[0]), parts[1:])
	slices.Sort(all)
	return b.positions[all[len(all)/2]].token
}

// spread adds to each column the positions that it leads to from some. It appends the columns that had none.
func (b *builder) spread(columns []uint16, targets [][]int32, from []int32) []uint16 {
	for _, p := range from {
		if pos := &b.positions[p]; pos.set >= 0 {
			for _, c := range b.columnsOf[pos.set] {
				if len(targets[c]) == 0 {
					columns = append(columns, c)
				}
				targets[c] = append(targets[c], pos.next)
			}
		}
	}
	return columns
}

// explore finds the rows that one leads to, in the order of the columns.
func (b *builder) explore(row int32) {
	parts := b.rows.List(row)
	from := b.withMoves(parts[0])
	columns := b.spread(append(b.touched[:0], from.open...), b.targets, parts[1:])
	slices.Sort(columns)
	for _, c := range slices.Compact(columns) {
		if next, literals := int32(from.moves[c]), b.targets[c]; len(literals) > 0 {
			b.edges = append(b.edges, edge{uint32(row), uint32(c), b.row(next, literals)})
			b.targets[c] = literals[:0]
		} else if b.subsets[next].row == 0 {
			b.subsets[next].row = b.row(next, nil)
		}
	}
	from.open = slices.DeleteFunc(from.open, func(c uint16) bool { return b.subsets[from.moves[c]].row != 0 })
	b.touched = columns
}

// withMoves returns a subset, whose moves are then known.
func (b *builder) withMoves(number int32) *subset {
	if b.subsets[number].moves == nil {
		moves := b.moves.Make(b.width)
		b.touched = b.spread(b.touched[:0], b.targets, b.members.List(number))
		var last []int32
		next := int32(0)
		for _, c := range b.touched {
			if !slices.Equal(b.targets[c], last) {
				last, next = b.targets[c], b.subset(b.targets[c])
			}
			moves[c], b.targets[c] = uint32(next), b.targets[c][:0]
		}
		b.subsets[number].moves, b.subsets[number].open = moves, slices.Clone(b.touched)
	}
	return b.subsets[number]
}

// subset returns the number of the positions that from leads to without reading.
func (b *builder) subset(from []int32) int32 {
	b.work += len(from)
	if source, fresh := b.sources.Number(from); !fresh {
		return b.closures[source]
	}
	members := b.closure(from)
	number, fresh := b.members.Number(members)
	if fresh {
		accepts := slices.DeleteFunc(members, func(p int32) bool { return b.positions[p].set >= 0 })
		b.subsets = append(b.subsets, &subset{accepts: slices.Clone(accepts)})
	}
	b.closures = append(b.closures, number)
	return number
}

// row returns the row of the state that has a subset and some positions of literals.
func (b *builder) row(subset int32, literals []int32) uint32 {
	accepts := b.subsets[subset].accepts
	b.key, b.stack = append(b.key[:0], subset), append(b.stack[:0], accepts...)
	for _, p := range literals {
		pos := &b.positions[p]
		if pos.set < 0 {
			b.stack = append(b.stack, p)
		} else if pos.excludes && b.hasStopped(pos.token, accepts) {
			continue
		}
		b.key = append(b.key, p)
	}
	b.work += len(literals)
	row, fresh := b.rows.Number(b.key)
	if fresh {
		slices.Sort(b.stack)
		b.accepted = append(b.accepted, b.class(b.stack))
		b.work += b.width
	}
	return uint32(row)
}

// class returns the class of the tokens of some accepting positions. A reserved word
// that is no token still ends a match: its class has no members.
func (b *builder) class(accepts []int32) uint32 {
	members, excluded := b.key[:0], int32(-1)
	for _, p := range accepts {
		switch pos := &b.positions[p]; {
		case pos.excludes:
			excluded = pos.token // its words come before the token's own positions
		case pos.token != excluded:
			members = append(members, pos.token)
		}
	}
	if len(members) == 0 && excluded >= 0 {
		members = append(members, -1)
	}
	class, fresh := b.classes.Number(members)
	if fresh {
		var tokens []int
		for _, m := range members {
			if m >= 0 {
				tokens = append(tokens, int(m))
			}
		}
		b.Classes = append(b.Classes, tokens)
	}
	return uint32(class)
}

// fill writes the rows, now that their count is known.
func (b *builder) fill() {
	width := uint32(b.width)
	b.Next = make([]uint32, b.rows.Len()*b.width)
	var high []uint16
	for _, c := range b.columns {
		if !slices.Contains(high, c) {
			high = append(high, c)
		}
	}
	for _, from := range b.subsets {
		for c, next := range from.moves {
			from.moves[c] = b.subsets[next].row * width
		}
	}
	edges := b.edges
	for row := uint32(1); int(row) < b.rows.Len(); row++ {
		state, parts := row*width, b.rows.List(int32(row))
		next := b.Next[state:][:width]
		copy(next, b.subsets[parts[0]].moves)
		next[acceptColumn] = b.accepted[row]
		for ; len(edges) > 0 && edges[0].from == row; edges = edges[1:] {
			next[edges[0].column] = edges[0].to * width
		}
		if len(parts) > 1 {
			continue // a literal never leads back
		}
		if !slices.ContainsFunc(high, func(c uint16) bool { return next[c] != state }) {
			next[highColumn] = state
		}
		if s, ok := b.findSkip(state); ok {
			b.skips = append(b.skips, s)
			next[skipColumn] = uint32(len(b.skips))
		}
	}
}
