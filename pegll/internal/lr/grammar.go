package lr

// This file numbers the rules and slots of some roots, and makes a grammar of them.

import (
	"slices"
	"sync"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
)

// A slot is a production with a dot in it, by number.
type slot int32

type dotted struct {
	*Production
	dot int
}

// next returns the symbol after the dot, or nil.
func (d dotted) next() *Symbol {
	if d.dot == len(d.Parts) {
		return nil
	}
	return d.Parts[d.dot]
}

// rank returns the priority at the dot.
func (d dotted) rank() ir.Ranked {
	r := ir.Ranked{Rule: d.Owner.Name}
	if d.Ranks != nil && d.dot > 0 {
		r.Rank = d.Ranks[d.dot-1]
	}
	return r
}

// Options say how a grammar is read.
type Options struct {
	Names    *packed.Names
	Anything lexicon.Set
	ByKey    bool // it looks at the next token, and not at the next byte
	Traced   bool // the host is told of forks
	AllWays  bool // for tests: chains of operators are read in all ways
	// Context, if only acceptable tokens compete, returns the context of some.
	Context func(lexicon.Set) *lexicon.Context
	// Spacious holds the tokens that can start with spacing. Even where they lose, they change where the winner starts.
	Spacious []lexicon.Key
}

// A Grammar is a set of productions, with their automata. It is safe to share between goroutines.
type Grammar struct {
	Options
	source  *ir.Grammar // for its priorities
	roots   []*Root
	rules   []*Symbol
	slots   []dotted
	scripts [][]Step // by slot, which saves the writer a step
	// What comes next is a number from base up to base+width: a key, or a byte.
	base, width      uint32
	ranked, weighted bool
	// The first automaton reads chains of operators one way only. The second, if they differ, reads them in all ways.
	quick, exact *automaton

	wanted   []lexicon.Set // by rule: the tokens that productions ask for after it
	narrowed sync.Map      // contexts, by narrowing
}

// New returns the grammar of some roots.
func New(source *ir.Grammar, roots []*Root, o Options) *Grammar {
	g := &Grammar{Options: o, source: source, roots: roots, slots: make([]dotted, 1), scripts: make([][]Step, 1)}
	const byteColumns = 64 * lexicon.ByteWords // in a set, the keys come after these
	g.width, g.ranked = byteColumns, len(source.Priorities) > 0
	if o.ByKey {
		g.base, g.width = byteColumns, 64*uint32(len(o.Anything.Keys()))
	}
	g.numberRules()
	for i, root := range roots {
		g.prepareRoot(root, i)
	}
	hasChains := !o.AllWays && len(source.Priorities) == 0 && g.markChains()
	g.findFollows()
	g.quick, g.exact = newAutomaton(g, hasChains), newAutomaton(g, false)
	return g
}

// numberRules numbers the rules that the roots lead to, and their productions.
func (g *Grammar) numberRules() {
	seen := map[*Symbol]bool{}
	add := func(s *Symbol) {
		if s.Kind == Rule && !seen[s] {
			seen[s], s.index, g.rules = true, int32(len(g.rules)), append(g.rules, s)
		}
	}
	for _, root := range g.roots {
		add(root.Whole)
	}
	for i := 0; i != len(g.rules); i++ { // it grows on the way
		for _, p := range g.rules[i].Productions {
			g.numberSlots(g.rules[i], p)
			for _, part := range p.Parts {
				add(part)
			}
		}
	}
}

// numberSlots numbers the slots of a production of s, and notes what it starts with.
func (g *Grammar) numberSlots(s *Symbol, p *Production) {
	p.symbol, p.slot = s, slot(len(g.slots))
	for dot := range len(p.Parts) + 1 {
		g.slots, g.scripts = append(g.slots, dotted{p, dot}), append(g.scripts, p.Script)
	}
	g.ranked, g.weighted = g.ranked || p.Ranks != nil, g.weighted || p.Weight != 0
	first := dotted{p, 0}.next()
	if first == nil || first.Kind != Rule {
		s.direct = append(s.direct, p)
		return
	}
	first.starts = append(first.starts, p)
	if !slices.Contains(s.corners, first) {
		s.corners = append(s.corners, first)
	}
}

func (g *Grammar) prepareRoot(root *Root, index int) {
	root.index, root.whole, root.piece = index, root.Whole.index, -1
	root.Whole.Follow = g.Anything
	if root.Piece == nil {
		return
	}
	root.piece = root.Piece.index
	if len(root.Whole.Productions) > 1 {
		_, root.opens = g.calledFrom([]slot{root.Whole.Productions[0].slot})
	}
}
