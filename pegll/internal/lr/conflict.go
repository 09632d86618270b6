package lr

// This file finds the choices that neither the next token nor a priority settles,
// for the author of a grammar. Each comes with a stack on which the parser would fork.

import (
	"slices"
	"sync/atomic"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

const (
	maxExplored = 10_000 // modes, nearest to a root first
	maxSearched = 2000   // the slots that are visited to find a stack for one conflict
)

// A Conflict is a choice that stays open.
type Conflict struct {
	Before []*Symbol // what is read from the start of a piece
	Next   uint32    // the key or byte
	Ways   []Way
}

// A Way is one branch of a conflict: a rule goes on with a symbol, or with nil it ends.
type Way struct {
	Rule *ir.Rule
	With *Symbol
}

// An entrance is an edge of the automaton, seen from its end.
type entrance struct {
	from   *mode
	symbol *Symbol
}

type explorer struct {
	*automaton
	modes     []*mode
	entrances map[*mode][]entrance // the first is on a shortest path
	roots     map[*mode]*Root      // of the first modes
}

// Conflicts calls found for the conflicts of the grammar. To spare it the search, wanted says whether some rules are still of interest.
func (g *Grammar) Conflicts(wanted func([]Way) bool, found func(Conflict)) {
	e := explorer{newAutomaton(g, false), nil, map[*mode][]entrance{}, map[*mode]*Root{}}
	for _, root := range g.roots {
		e.modes, e.roots[e.start(root)] = append(e.modes, e.start(root)), root
	}
	type doubt struct {
		mode *mode
		next uint32
	}
	var doubts []doubt
	for i := 0; i < len(e.modes) && i < maxExplored; i++ {
		for _, next := range e.explore(e.modes[i]) {
			doubts = append(doubts, doubt{e.modes[i], next})
		}
	}
	for _, d := range doubts {
		if actions := e.cell(d.mode, d.next).actions; wanted(e.ways(d.mode, actions, d.next)) {
			if c, ok := e.confirm(d.mode, d.next); ok {
				found(c)
			}
		}
	}
}

// explore adds the modes after m, and returns the keys or bytes before which m has several actions.
func (e *explorer) explore(m *mode) (doubtful []uint32) {
	enter := func(next *mode, symbol *Symbol) {
		known := e.entrances[next]
		if len(known) == 0 {
			e.modes = append(e.modes, next)
		}
		if len(known) == 0 || known[len(known)-1].from != m {
			e.entrances[next] = append(known, entrance{m, symbol})
		}
	}
	for _, rule := range m.called {
		enter(e.after(m, rule.index), rule)
	}
	slots := slices.DeleteFunc(e.closure(m), func(s slot) bool { return e.slots[s].next() != nil && e.slots[s].next().Kind == Rule })
	for next := e.base; next < e.base+e.width; next++ {
		if e.ByKey && next%2 == 1 || !slices.ContainsFunc(slots, func(s slot) bool { return e.slots[s].allows(next) }) {
			continue // a line break before a token seldom matters
		}
		c := e.cell(m, next)
		for _, a := range c.actions {
			if a.target != nil {
				enter(a.target, a.symbol)
			}
		}
		if len(c.actions) > 1 {
			doubtful = append(doubtful, next)
		}
	}
	m.cells = make([]atomic.Pointer[cell], e.width) // the few that matter are made again
	return doubtful
}

func (e *explorer) ways(m *mode, actions []*action, next uint32) (ways []Way) {
	for _, a := range actions {
		way := Way{e.ownerOf(a), a.symbol}
		// What goes on is the expression that has begun, and not the one that starts inside it.
		if i := slices.IndexFunc(m.kernel, func(s slot) bool { return e.slots[s].dot > 0 && e.leadsTo(s, a, next) }); !a.ends() && i >= 0 {
			way = Way{e.slots[m.kernel[i]].Owner, e.slots[m.kernel[i]].next()}
		}
		ways = append(ways, way)
	}
	return ways
}

// confirm looks for a stack on which several actions of a cell stay.
func (e *explorer) confirm(m *mode, next uint32) (Conflict, bool) {
	c := e.cell(m, next)
	paths := [][]*mode{e.pathTo(m)}
	for _, a := range c.actions {
		if a.kind == Rule {
			paths = append(paths, e.pathBefore(m, a.production, next))
		}
	}
	for _, path := range paths {
		if path == nil {
			continue
		}
		p := &Parser{automaton: e.automaton, root: e.roots[path[0]], supposing: true, vertices: []vertex{{}}, envs: []state.Environment{{}}}
		p.views = []view{{}, {next: next}}
		top, before := int32(0), []*Symbol(nil)
		for i, m := range path {
			top = p.push(m, top, 0, 0, 0, 1)
			if i > 0 {
				before = append(before, e.entrances[m][0].symbol)
			}
		}
		if actions := p.decide(top, c); len(actions) > 1 {
			return Conflict{before, next, e.ways(m, actions, next)}, true
		}
	}
	return Conflict{}, false
}

// pathTo returns the modes of a shortest stack with m on top.
func (e *explorer) pathTo(m *mode) []*mode {
	path := []*mode{m}
	for e.roots[m] == nil {
		m = e.entrances[m][0].from
		path = append(path, m)
	}
	slices.Reverse(path)
	return path
}

// pathBefore returns a stack with m on top on which a key or byte can follow a production that ends there, or nil.
func (e *explorer) pathBefore(m *mode, p *Production, next uint32) []*mode {
	type position struct {
		mode *mode
		slot slot
	}
	type visit struct {
		position
		above []*mode
	}
	seen, todo := map[position]bool{}, []visit{{position{m, p.slot + slot(len(p.Parts))}, nil}}
	add := func(at position, above []*mode) {
		if !seen[at] {
			seen[at], todo = true, append(todo, visit{at, above})
		}
	}
	for i := 0; i < len(todo) && i < maxSearched; i++ {
		v, d := todo[i], e.slots[todo[i].slot]
		if d.dot > 0 {
			above := slices.Concat([]*mode{v.mode}, v.above)
			for _, edge := range e.entrances[v.mode] {
				add(position{edge.from, v.slot - 1}, above)
			}
			continue
		}
		for _, s := range e.closure(v.mode) {
			if caller := e.slots[s]; caller.next() == d.symbol {
				moves, stays := startsWith(caller.Parts[caller.dot+1:], next)
				if moves {
					return append(e.pathTo(v.mode), v.above...)
				}
				if stays {
					add(position{v.mode, s}, v.above)
				}
			}
		}
	}
	return nil
}

// startsWith reports whether some parts can start with a key or byte, and whether they can all match nothing before it.
func startsWith(parts []*Symbol, next uint32) (moves, stays bool) {
	for _, part := range parts {
		moves = part.Moves.Has(next)
		if moves || !part.Stays.Has(next) {
			return moves, false
		}
	}
	return false, true
}
