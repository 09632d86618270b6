package automaton

// This file is the subset construction.

import (
	"encoding/binary"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
)

const (
	// maxStates bounds an automaton. The tokens of a large language need a few hundred.
	maxStates = 20_000
	// maxWork bounds the positions visited, since a few states can each be huge.
	maxWork = 30_000_000
)

// A subsetter finds the sets of positions that are states.
type subsetter struct {
	nfa
	mark    []int
	round   int
	work    int
	scratch []int32
	stack   []int32
}

type builder struct {
	subsetter
	*Automaton
	width   int
	subsets [][]int32 // by row
	rows    map[string]uint32
	classes map[string]uint32
}

// Build makes the automaton of tokens. It fails if that would be too large.
func Build(tokens []*ir.Token) (*Automaton, *notation.Error) {
	b := &builder{
		subsetter: subsetter{nfa: nfa{setIndex: map[string]int32{}}},
		Automaton: &Automaton{Classes: [][]int{nil}},
		rows:      map[string]uint32{},
		classes:   map[string]uint32{"": 0},
	}
	for i, t := range tokens {
		b.add(t, int32(i))
	}
	var columnsOf [][]uint16
	b.width, columnsOf = b.cut(b.Automaton)
	b.mark = make([]int, len(b.positions))
	b.state(nil)
	b.Start = b.state(b.starts)
	high := slices.Compact(slices.Sorted(slices.Values(b.columns)))

	targets := make([][]int32, b.width)
	for row := 1; row < len(b.subsets); row++ {
		if len(b.subsets) > maxStates || b.work > maxWork {
			subset := b.subsets[row]
			culprit := tokens[b.positions[subset[len(subset)/2]].token]
			return nil, culprit.Span.Errorf("the token automaton passes its limit of size (%d states); simplify this token", maxStates)
		}
		for _, p := range b.subsets[row] {
			if pos := b.positions[p]; pos.set >= 0 {
				for _, c := range columnsOf[pos.set] {
					targets[c] = append(targets[c], pos.next)
				}
			}
		}
		state, next := uint32(row*b.width), uint32(Dead)
		var last []int32
		for c, target := range targets {
			if len(target) == 0 {
				continue
			}
			if !slices.Equal(target, last) {
				next, last = b.state(target), target
			}
			b.Next[int(state)+c], targets[c] = next, target[:0]
		}
		if !slices.ContainsFunc(high, func(c uint16) bool { return b.Next[state+uint32(c)] != state }) {
			b.Next[state+highColumn] = state
		}
		if s, ok := b.findSkip(state); ok {
			b.skips = append(b.skips, s)
			b.Next[state+skipColumn] = uint32(len(b.skips))
		}
	}
	return b.Automaton, nil
}

func (b *subsetter) keyOf(list []int32) []byte {
	b.key = b.key[:0]
	for _, p := range list {
		b.key = binary.LittleEndian.AppendUint32(b.key, uint32(p))
	}
	return b.key
}

// state returns the state for the positions that from leads to without reading.
func (b *builder) state(from []int32) uint32 {
	subset := b.closure(from)
	if state, ok := b.rows[string(b.keyOf(subset))]; ok {
		return state
	}
	state := uint32(len(b.Next))
	b.rows[string(b.key)] = state
	b.subsets = append(b.subsets, slices.Clone(subset))
	if len(b.Next)+b.width > cap(b.Next) {
		b.Next = slices.Grow(b.Next, max(len(b.Next), b.width*min(maxStates, 2+len(b.positions)/3)))
	}
	b.Next = b.Next[:len(b.Next)+b.width]
	b.Next[state+acceptColumn] = b.class(subset)
	b.work += b.width
	return state
}

func (b *subsetter) closure(from []int32) []int32 {
	b.round++
	subset, stack := b.scratch[:0], b.stack[:0]
	stack = append(stack, from...)
	var stopped []int32
	for len(stack) > 0 {
		p := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if p < 0 || b.mark[p] == b.round {
			continue
		}
		b.mark[p] = b.round
		b.work++
		pos := b.positions[p]
		if pos.set < 0 && pos.next >= 0 {
			stack = append(stack, pos.next, pos.alt)
			continue
		}
		subset = append(subset, p)
		if pos.set < 0 && pos.shortest {
			stopped = append(stopped, pos.token)
		}
	}
	if stopped != nil {
		subset = slices.DeleteFunc(subset, func(p int32) bool {
			return b.positions[p].set >= 0 && slices.Contains(stopped, b.positions[p].token)
		})
	}
	slices.Sort(subset)
	b.scratch, b.stack = subset, stack
	return subset
}

// class returns the class of the tokens that subset accepts. A reserved word
// that is no token still ends a match: its class has no members.
func (b *builder) class(subset []int32) uint32 {
	var members []int32
	excluded := int32(-1)
	for _, p := range subset {
		switch pos := b.positions[p]; {
		case pos.set >= 0:
		case pos.excludes:
			excluded = pos.token // its words come before the token's own positions
		case pos.token != excluded:
			members = append(members, pos.token)
		}
	}
	if members == nil && excluded >= 0 {
		members = []int32{-1}
	}
	class, ok := b.classes[string(b.keyOf(members))]
	if !ok {
		class = uint32(len(b.Classes))
		b.classes[string(b.key)] = class
		var tokens []int
		for _, m := range members {
			if m >= 0 {
				tokens = append(tokens, int(m))
			}
		}
		b.Classes = append(b.Classes, tokens)
	}
	return class
}
