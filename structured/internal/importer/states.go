package importer

// This file goes through the states of an LR(0) parser, to find the brackets that share their opener.

import (
	"encoding/binary"
	"slices"
)

// maxVisits bounds the search through the states. Past it, the remaining brackets stay regions.
const maxVisits = 50_000_000

// A dot is a place in a rule. It reads a symbol and goes on, or with none it goes on in several ways.
type dot struct {
	symbol int32 // from 1
	next   []int32
	region *expr // that which the symbol opens
}

// A machine is the rules as dots. The sets of dots that texts lead to are the states of an LR(0) parser.
type machine struct {
	dots    []dot
	symbols map[string]int32
	entries map[int32]int32 // by the symbol of a rule
	inlined map[string]*definition
	depth   int
}

func (m *machine) add(d dot) int32 {
	m.dots = append(m.dots, d)
	return int32(len(m.dots) - 1)
}

func (m *machine) symbol(text string) int32 {
	if m.symbols[text] == 0 {
		m.symbols[text] = int32(len(m.symbols) + 1)
	}
	return m.symbols[text]
}

// loop returns the dot before one or more rounds of e, with a separator between them.
func (m *machine) loop(e, separator *expr, next int32) int32 {
	after := m.add(dot{})
	entry := m.compile(e, after)
	again := m.compile(separator, entry)
	m.dots[after].next = []int32{again, next}
	return entry
}

// compile returns the dot before e, which goes on to another.
func (m *machine) compile(e *expr, next int32) int32 {
	either := func(ways ...int32) int32 { return m.add(dot{next: ways}) }
	switch {
	case e == empty || e == nil:
		return next
	case e.op == atomOp && m.inlined[e.text] != nil && m.depth < maxInlined:
		m.depth++
		defer func() { m.depth-- }()
		return m.compile(m.inlined[e.text].result, next)
	case e.isTerminal():
		return m.add(dot{symbol: m.symbol(e.String()), next: []int32{next}})
	case e.op == choiceOp:
		var ways []int32
		for _, sub := range e.subs {
			ways = append(ways, m.compile(sub, next))
		}
		return either(ways...)
	case e.op == sequenceOp || e.is(applyOp, nestedName):
		for _, sub := range slices.Backward(e.subs) {
			next = m.compile(sub, next)
		}
		if e.op == applyOp {
			m.open(next, e)
		}
		return next
	case e.is(suffixOp, lazy):
		return either(m.loop(e.subs[0], empty, next), next)
	case e.is(applyOp, someName):
		return m.loop(e.subs[0], empty, next)
	case e.is(applyOp, sepName):
		return m.loop(e.subs[0], e.subs[1], next)
	case e.is(applyOp, listName):
		return either(m.loop(e.subs[0], e.subs[1], either(m.compile(e.subs[1], next), next)), next)
	case e.is(applyOp, optionalName):
		return either(m.compile(e.subs[0], next), next)
	}
	return m.compile(e.subs[len(e.subs)-1], next)
}

// open notes that the tokens at a dot open a region.
func (m *machine) open(i int32, region *expr) {
	if m.dots[i].symbol != 0 {
		m.dots[i].region = region
		return
	}
	for _, way := range m.dots[i].next {
		m.open(way, region)
	}
}

// maxInlined is how deep inlined rules are copied into each other.
const maxInlined = 3

// contested returns the regions whose opener, in some state, also starts or goes on with something else.
func (m *machine) contested(start int32) map[*expr]bool {
	found, seen := map[*expr]bool{}, map[string]bool{}
	marks, after := make([]int, len(m.dots)), make([][]int32, len(m.symbols)+1)
	states, visits := [][]int32{{start}}, 0
	for n := 1; n <= len(states) && visits < maxVisits; n++ {
		var symbols []int32
		for todo := slices.Clone(states[n-1]); len(todo) > 0; visits++ {
			i := todo[len(todo)-1]
			todo = todo[:len(todo)-1]
			if marks[i] == n {
				continue
			}
			d := m.dots[i]
			marks[i] = n
			if d.symbol == 0 {
				todo = append(todo, d.next...)
				continue
			}
			if len(after[d.symbol]) == 0 {
				symbols = append(symbols, d.symbol)
			}
			after[d.symbol] = append(after[d.symbol], i)
			if entry, isRule := m.entries[d.symbol]; isRule {
				todo = append(todo, entry)
			}
		}
		for _, symbol := range symbols {
			slices.Sort(after[symbol])
			if key, _ := binary.Append(nil, binary.LittleEndian, after[symbol]); !seen[string(key)] {
				seen[string(key)], states = true, append(states, m.read(after[symbol], found))
			}
			after[symbol] = after[symbol][:0]
		}
	}
	return found
}

// read returns the dots after some that read one symbol, and notes the regions among them that are contested.
func (m *machine) read(dots []int32, contested map[*expr]bool) (next []int32) {
	first := m.dots[dots[0]].region
	alike := first != nil && !slices.ContainsFunc(dots, func(i int32) bool { return m.dots[i].region == nil || !m.dots[i].region.equal(first) })
	for _, i := range dots {
		next = append(next, m.dots[i].next...)
		if !alike && m.dots[i].region != nil {
			contested[m.dots[i].region] = true
		}
	}
	return next
}
