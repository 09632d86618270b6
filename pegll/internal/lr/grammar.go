// Package lr reads the terms that may have several ends, bottom up, at the
// speed of a table wherever only one reading is alive.
//
// The compiler gives it productions (grammar.go). Their LR(0) automaton is built
// lazily, from the tokens that are seen (automaton.go). A state holds all the
// readings that have not yet parted, so alternatives that start alike are read
// once, through any calls, and left recursion is a loop. Where a state leaves a
// choice, the stack and the priorities settle it (decide.go). Only a choice that
// they leave open forks the stack, until one branch is alive again (fork.go).
// What was read is a small forest, of which one derivation is chosen (choose.go,
// arrange.go) and written as records (write.go).
//
// It knows no text and no terms: a [Host] reads tokens, and runs the terms that have one end.
package lr

import (
	"slices"
	"sync"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

// A Kind says how a symbol is matched.
type Kind uint8

// The kinds of symbol.
const (
	Rule  Kind = iota // by its productions
	Token             // by the key of the next token
	Solo              // by the host: a token that does not compete
	Atom              // by the host: any other term with one end
	Scope             // it matches nothing, and changes the environment to the end of its production
)

// A Symbol is a part of productions.
type Symbol struct {
	Kind  Kind
	Term  int32       // what the host runs, and what is said to be expected
	Class int32       // those of one class that come next are read as one; that of a Token is 1 if it joins lines, and else 0
	Moves lexicon.Set // where it can match by moving on
	Stays lexicon.Set // where it can match in place
	// Nullable is set if it may match without consuming, though it may pass a line break.
	Nullable bool
	Guard    bool // it stands for the order of a choice, or the greed of a repetition
	Decided  bool // it is a lookahead that holds exactly where it Stays

	Position    int // its order for @eager: 0 for a token, then the rules as they stand, then the repetitions
	Productions []*Production
	Loop        bool        // it is the items so far of a repetition, which the production around it ends
	Follow      lexicon.Set // what can follow it; to begin with, what does so for a reason outside the productions

	index   int32         // among the rules
	corners []*Symbol     // the rules that its productions start with
	direct  []*Production // those of its productions that start with no rule
	starts  []*Production // the productions that start with it
}

// A Production is one way to match a rule.
type Production struct {
	Parts  []*Symbol
	Ranks  []ir.Rank // by part: the priority once that is read; nil if it has none at all
	Script []Step    // how its records are written
	Order  []int32   // the choices that a backtracking parser makes in it, and Part for each part
	Weight int64
	// Operator, if it is not 0, is what is said to be expected after the first part, which is complete on its own.
	Operator int32
	Owner    *ir.Rule
	Lifted   bool // it is that of a rule which is all of an alternative of its own rule
	Enclosed int8 // about how many more parts it would have if its regions were written out

	symbol *Symbol
	slot   slot // the first
	// In a chain of operators: whether it starts and ends with an operand, and its place in the order of choices.
	left, right bool
	turn        slot
}

// Part stands for a part in [Production.Order].
const Part = -1

// An Op is the form of a Step.
type Op uint8

// The steps of a script.
const (
	Write  Op = iota // the records of the next part
	Leaf             // the next part, a token
	Open             // start a node
	Close            // end it
	Fold             // make a node of the production so far
	Label            // give the last node a field
	Spread           // give a field to the nodes since Open that have none
	Rename           // give the last node another kind
	Call             // for a trace: the rule that Symbol numbers starts
	Return           // it ends
)

// A Step is one step of writing a production's records.
type Step struct {
	Op     Op
	Field  uint8
	Flags  record.Flags
	Joins  bool // a line break after the token does not end the line
	Symbol uint16
}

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

// A Root is a place at which the stack gait enters.
type Root struct {
	// Whole is all that is left of the innermost region. Its longest match counts.
	Whole *Symbol
	// Piece, if it is not nil, is what the productions of Whole start with. Only that
	// is wanted, and the rest is read only as far as it takes to tell where that ends.
	Piece *Symbol
	// Shortest is set if the shortest match of Whole counts instead.
	Shortest bool
	// FirstRound is set if the piece is a loop, of which only the first round is wanted.
	FirstRound bool
	// Quiet is set if what it reads is not to be called expected.
	Quiet bool

	index        int
	whole, piece int32 // by index
	// If a production of Whole lacks the piece, this says by rule whether the piece can start with it.
	opens []bool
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
	g := &Grammar{Options: o, source: source, roots: roots, slots: make([]dotted, 1), scripts: make([][]Step, 1), width: 64 * lexicon.ByteWords, ranked: len(source.Priorities) > 0}
	anything := o.Anything
	if o.ByKey {
		g.base, g.width = g.width, 64*uint32(len(anything.Keys()))
	}
	seen := map[*Symbol]bool{}
	add := func(s *Symbol) {
		if s.Kind == Rule && !seen[s] {
			seen[s], s.index, g.rules = true, int32(len(g.rules)), append(g.rules, s)
		}
	}
	for i, root := range roots {
		root.index, root.Whole.Follow = i, anything
		add(root.Whole)
	}
	chains := false
	for i := 0; i != len(g.rules); i++ {
		s := g.rules[i]
		for _, p := range s.Productions {
			g.number(s, p)
			for _, part := range p.Parts {
				add(part)
			}
		}
		chains = !o.AllWays && len(source.Priorities) == 0 && markChain(s) || chains
	}
	for _, root := range roots {
		root.whole, root.piece = root.Whole.index, -1
		if root.Piece != nil {
			root.piece = root.Piece.index
		}
		if root.Piece != nil && len(root.Whole.Productions) > 1 {
			_, root.opens = g.calledFrom([]slot{root.Whole.Productions[0].slot})
		}
	}
	g.findFollows()
	g.quick, g.exact = newAutomaton(g, chains), newAutomaton(g, false)
	return g
}

func (g *Grammar) number(s *Symbol, p *Production) {
	p.symbol, p.slot = s, slot(len(g.slots))
	for dot := range len(p.Parts) + 1 {
		g.slots, g.scripts = append(g.slots, dotted{p, dot}), append(g.scripts, p.Script)
	}
	if first := (dotted{p, 0}).next(); first == nil || first.Kind != Rule {
		s.direct = append(s.direct, p)
	} else if first.starts = append(first.starts, p); !slices.Contains(s.corners, first) {
		s.corners = append(s.corners, first)
	}
	g.ranked, g.weighted = g.ranked || p.Ranks != nil, g.weighted || p.Weight != 0
}
