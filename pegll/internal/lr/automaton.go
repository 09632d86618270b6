package lr

// This file builds the automaton, one cell at a time, when a parse first needs
// it. A cell never changes once it is there, so parses share them without a lock.

import (
	"encoding/binary"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
)

// A mode is a state of the automaton: the slots that some text so far leads to.
type mode struct {
	only    *cell // if it can do nothing but end one production
	cells   []atomic.Pointer[cell]
	gotos   []atomic.Pointer[mode]    // by rule
	closing atomic.Pointer[[]*action] // what it can do without consuming
	id      int32
	kernel  []slot
	called  []*Symbol // the rules that can start here
	calls   []bool    // the same, by rule

	context  *lexicon.Context
	doubtful []lexicon.Key // the spacious tokens of the context that only some stacks can take
}

// An action reads a symbol and goes to a mode, or ends a production.
type action struct {
	kind  Kind // Rule, if it ends a production
	joins bool // of a token: a line break after it does not end the line
	// These repeat what the production says, so that the hot loop need not go there.
	parts      int32
	slot       slot
	rule       int32
	target     *mode
	symbol     *Symbol
	production *Production
}

func actionOf(d dotted) *action {
	if s := d.next(); s != nil {
		return &action{kind: s.Kind, joins: s.Kind == Token && s.Class != 0, symbol: s}
	}
	return &action{parts: int32(len(d.Parts)), slot: d.slot, rule: d.symbol.index, production: d.Production}
}

// ends reports whether a ends an expression that has begun. Every other action goes on with one.
func (a *action) ends() bool { return a.kind == Rule && a.parts > 0 }

// A cell holds what a mode can do before one token.
type cell struct {
	single  bool
	only    action // if single is set
	actions []*action
	// beats, if priorities have a say, holds by action those that it rules out.
	beats [][]int
}

type automaton struct {
	*Grammar
	oneWay bool // a chain of operators is read from left to right only
	starts []atomic.Pointer[mode]

	lock    sync.Mutex
	modes   map[string]*mode
	singles map[action]*cell // cells are few enough for the processor's cache only if equal ones are one
}

func newAutomaton(g *Grammar, oneWay bool) *automaton {
	return &automaton{Grammar: g, oneWay: oneWay, starts: make([]atomic.Pointer[mode], len(g.roots)), modes: map[string]*mode{}, singles: map[action]*cell{}}
}

// fill returns what is in a cell of a table, and makes that first if there is nothing.
func fill[T any](a *automaton, at *atomic.Pointer[T], build func() *T) *T {
	a.lock.Lock()
	defer a.lock.Unlock()
	if at.Load() == nil {
		at.Store(build())
	}
	return at.Load()
}

func (a *automaton) start(root *Root) *mode {
	if m := a.starts[root.index].Load(); m != nil {
		return m
	}
	return fill(a, &a.starts[root.index], func() *mode {
		var kernel []slot
		for _, p := range root.Whole.Productions {
			kernel = append(kernel, p.slot)
		}
		return a.mode(kernel)
	})
}

// after returns the mode after a rule that started in m.
func (a *automaton) after(m *mode, rule int32) *mode {
	if next := m.gotos[rule].Load(); next != nil {
		return next
	}
	return a.findAfter(m, rule)
}

func (a *automaton) findAfter(m *mode, rule int32) *mode {
	return fill(a, &m.gotos[rule], func() *mode {
		var kernel []slot
		for _, s := range m.kernel {
			if a.slots[s].next() == a.rules[rule] {
				kernel = append(kernel, s+1)
			}
		}
		for _, p := range a.rules[rule].starts {
			if m.calls[p.symbol.index] {
				kernel = append(kernel, p.slot+1)
			}
		}
		return a.mode(kernel)
	})
}

// cell returns what m can do before a key or byte.
func (a *automaton) cell(m *mode, next uint32) *cell {
	if c := m.cells[next-a.base].Load(); c != nil {
		return c
	}
	return a.findCell(m, next)
}

func (a *automaton) findCell(m *mode, next uint32) *cell {
	return fill(a, &m.cells[next-a.base], func() *cell {
		c := &cell{actions: a.actionsWhere(m, func(d dotted) bool { return d.allows(next) })}
		if a.ranked && len(c.actions) > 1 {
			a.rank(c, m, next)
		}
		if len(c.actions) == 1 {
			return a.single(c.actions[0])
		}
		return c
	})
}

// single returns the cell of one action.
func (a *automaton) single(only *action) *cell {
	c := a.singles[*only]
	if c == nil {
		c = &cell{single: true, only: *only, actions: []*action{only}}
		a.singles[*only] = c
	}
	return c
}

// allows reports whether a key or byte can come after the dot.
func (d dotted) allows(next uint32) bool {
	if s := d.next(); s != nil {
		return s.Moves.Has(next) || s.Stays.Has(next)
	}
	return d.symbol.Follow.Has(next)
}

// actionsWhere returns the actions of m for the slots that are allowed: each ends its production, or reads what follows its dot.
func (a *automaton) actionsWhere(m *mode, allowed func(dotted) bool) (actions []*action) {
	var kernels [][]slot
	consider := func(d dotted) {
		switch symbol := d.next(); {
		case symbol == nil && allowed(d):
			actions, kernels = append(actions, actionOf(d)), append(kernels, nil)
		case symbol != nil && symbol.Kind != Rule && allowed(d):
			i := slices.IndexFunc(actions, func(known *action) bool { return known.reads(symbol) })
			if i < 0 {
				i, actions, kernels = len(actions), append(actions, actionOf(d)), append(kernels, nil)
			}
			kernels[i] = append(kernels[i], d.slot+slot(d.dot)+1)
		}
	}
	for _, s := range m.kernel {
		consider(a.slots[s])
	}
	for _, rule := range m.called {
		for _, p := range rule.direct {
			consider(dotted{p, 0})
		}
	}
	for i, kernel := range kernels {
		if kernel != nil {
			actions[i].target = a.mode(kernel)
		}
	}
	return actions
}

// reads reports whether a reads the class of a symbol.
func (a *action) reads(s *Symbol) bool {
	return a.kind != Rule && a.kind == s.Kind && a.symbol.Class == s.Class
}

// ownerOf returns the rule in which an action is written.
func (g *Grammar) ownerOf(a *action) *ir.Rule {
	if a.kind == Rule {
		return a.production.Owner
	}
	return g.slots[a.target.kernel[0]].Owner
}

// closure returns the kernel of m, and the first slots of the rules that it calls.
func (a *automaton) closure(m *mode) []slot {
	slots := slices.Clone(m.kernel)
	for _, rule := range m.called {
		for _, p := range rule.Productions {
			slots = append(slots, p.slot)
		}
	}
	return slots
}

// mode returns the mode of a kernel.
func (a *automaton) mode(kernel []slot) *mode {
	slices.Sort(kernel)
	if a.oneWay {
		kernel = a.withoutRegrouping(kernel)
	}
	key := make([]byte, 0, 4*len(kernel))
	for _, s := range kernel {
		key = binary.LittleEndian.AppendUint32(key, uint32(s))
	}
	if m := a.modes[string(key)]; m != nil {
		return m
	}
	m := &mode{id: int32(len(a.modes)), kernel: kernel}
	m.called, m.calls = a.calledFrom(kernel)
	a.findContext(m)
	a.modes[string(key)] = m
	if len(kernel) == 1 && a.slots[kernel[0]].next() == nil {
		m.only = a.single(actionOf(a.slots[kernel[0]]))
	}
	m.cells = make([]atomic.Pointer[cell], a.width)
	if len(m.called) > 0 {
		m.gotos = make([]atomic.Pointer[mode], len(a.rules))
	}
	return m
}

// calledFrom returns the rules that can start after the dots of some slots, as a list and by rule.
func (g *Grammar) calledFrom(slots []slot) (called []*Symbol, calls []bool) {
	call := func(rule *Symbol) {
		if calls == nil {
			calls = make([]bool, len(g.rules))
		}
		if !calls[rule.index] {
			calls[rule.index], called = true, append(called, rule)
		}
	}
	for _, s := range slots {
		if next := g.slots[s].next(); next != nil && next.Kind == Rule {
			call(next)
		}
	}
	for i := 0; i != len(called); i++ { // it grows on the way
		for _, rule := range called[i].corners {
			call(rule)
		}
	}
	return called, calls
}
