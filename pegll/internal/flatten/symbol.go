// Package flatten turns the terms that may have several ends into the productions that package lr reads. The compiler
// calls it for each such term that the stack gait meets. It may touch a program that is being compiled, and never a text.
package flatten

// This file makes the symbols of the productions, and the roots at which the stack gait enters them.

import (
	"cmp"
	"math"
	"slices"

	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/lr"
	"github.com/coppice-parser/coppice/pegll/internal/program"
)

// A symbolKey says what a symbol stands for.
type symbolKey struct {
	op   ir.Op // Call, Star, Lazy, Chain, Sequence for a group, or Terminal for an atom
	term *program.Term
	rank ir.Rank
}

type soloKey struct {
	token *lexicon.Token
	mode  ir.Mode
}

type rootKey struct {
	term            *program.Term
	shortest, quiet bool
}

type flattener struct {
	program.Compiler
	follow   []lexicon.Set // by term
	calls    map[*program.Rule]int
	inlining map[*program.Rule]bool
	symbols  map[symbolKey]*lr.Symbol
	solos    map[soloKey]int32
	rootAt   map[rootKey]uint32
	pending  []func() // what fills in the productions of new symbols
	size     int
	byKey    bool
}

// New returns the flattener of a program.
func New(c program.Compiler) program.Flattener {
	f := &flattener{
		Compiler: c, calls: map[*program.Rule]int{}, inlining: map[*program.Rule]bool{}, symbols: map[symbolKey]*lr.Symbol{},
		solos: map[soloKey]int32{}, rootAt: map[rootKey]uint32{}, byKey: c.HasTrivia,
	}
	c.Tabled = map[*ir.Rule]bool{}
	var count func(t *program.Term)
	count = func(t *program.Term) {
		f.byKey = f.byKey || t.Mode == ir.Competing
		if t.Op == ir.Call {
			f.calls[t.Rule]++
			f.calls[t.Rule.Original] += 2 // it needs a symbol
		}
		for _, sub := range t.OwnSubs() {
			count(sub)
		}
	}
	count(c.Start)
	for _, r := range c.Rules {
		count(r.Body)
	}
	f.findGuards()
	return f
}

func (f *flattener) Finish() *lr.Grammar {
	o := lr.Options{Anything: f.Anything, ByKey: f.byKey, Traced: f.Traced, AllWays: f.Without&engine.Chains != 0, Names: &f.Names}
	if f.Contextual && f.byKey { // tables that look at bytes have no tokens to leave out
		o.Context = f.Context
		for i := range len(f.Classes) - 2 {
			if first := f.Lazy.FirstBytes(i); first[' '] || first['\t'] || first['\n'] || first['\r'] {
				o.Spacious = append(o.Spacious, lexicon.KeyOf(i+1))
			}
		}
	}
	return lr.New(f.Grammar, f.Roots, o)
}

func (f *flattener) spend(size int) {
	f.size += size
	if f.size > maxParts {
		panic(f.Grammar.Rules[0].Span.Errorf("the compiled grammar passes the limit of size (%d parts of productions)", maxParts))
	}
}

func (f *flattener) Root(t *program.Term, shortest, quiet bool) uint32 {
	key := rootKey{t, shortest, quiet}
	index, known := f.rootAt[key]
	if !known {
		root := f.newRoot(t)
		f.Tabled[t.Owner] = true
		root.Shortest, root.Quiet = shortest, quiet
		index, f.Roots = uint32(len(f.Roots)), append(f.Roots, root)
		for f.rootAt[key] = index; len(f.pending) > 0; f.pending = f.pending[1:] {
			f.pending[0]()
		}
	}
	return index
}

func (f *flattener) newRoot(t *program.Term) *lr.Root {
	if !t.IsPiece() {
		return &lr.Root{Whole: f.rule(t, t.Owner, func() []draft { return f.drafts(t, setting{}) })}
	}
	wanted, rest, stop := t.Subs[0], t.Subs[1], only(draft{})
	base := func() []draft { return f.drafts(wanted, setting{}) }
	root := &lr.Root{FirstRound: t.Op == program.FirstRound}
	switch t.Op {
	case program.Items:
		round := func() []draft { return f.join(only(goOn(t.Subs[2])), base()) }
		root.Piece, stop = f.loop(wanted, t.Owner, round, round), f.stop(t.Subs[2], ir.Rank{})
	case program.FirstRound:
		// The derivation with the fewest or the most rounds is the first.
		weight := draft{Weight: -1, Order: []int32{1}}
		if t.AtLeastOnce {
			weight.Weight = 1
		}
		root.Piece = f.loop(wanted, t.Owner, base, func() []draft { return f.join(only(weight), f.drafts(t.Subs[2], setting{})) })
		root.Piece.Moves, stop = root.Piece.Moves.Plus(root.Piece.Stays, f.Viable(t.Subs[2])), only(choice(0))
	default:
		if rest.Op == ir.Empty {
			return f.newRoot(wanted)
		}
		root.Piece = f.rule(wanted, t.Owner, base)
	}
	root.Whole = f.rule(wanted, t.Owner, func() []draft {
		after := f.join(stop, only(part(f.groupSymbol(rest, ir.Rank{}), lr.Step{}, ir.Rank{})))
		drafts := f.join(only(part(root.Piece, lr.Step{}, ir.Rank{})), after)
		if t.Op == program.Items && !t.AtLeastOnce {
			drafts = append(drafts, after...)
		}
		return drafts
	})
	return root
}

// rule returns a new symbol that starts as t does. Its productions are made later, since they may hold it.
func (f *flattener) rule(t *program.Term, owner *ir.Rule, drafts func() []draft) *lr.Symbol {
	s := f.symbolLike(lr.Rule, t)
	f.pending = append(f.pending, func() {
		all := drafts()
		for i := range all {
			p := &all[i]
			if !slices.ContainsFunc(p.Ranks, func(r ir.Rank) bool { return r != ir.Rank{} }) {
				p.Ranks = nil
			}
			p.Owner = cmp.Or(p.Owner, owner)
			if len(p.Parts) > 1 && f.isOperand(f.Terms[p.Parts[0].Term], p.Owner) {
				// Repair knows by this form what only makes a complete thing longer.
				p.Operator = f.Make(ir.Fold, f.Terms[p.Parts[1].Term]).ID
			}
			s.Productions = append(s.Productions, p)
			f.spend(len(p.Parts))
		}
	})
	return s
}

// isOperand reports whether a production that starts with t is an operator on it.
func (f *flattener) isOperand(t *program.Term, owner *ir.Rule) bool {
	return t.Op == ir.Chain || t.Op == ir.Call && t.Rule.Cycle != 0 && t.Rule.Cycle == owner.Cycle
}

func (f *flattener) symbolLike(kind lr.Kind, t *program.Term) *lr.Symbol {
	moves, stays := f.FirstOf(t)
	return &lr.Symbol{Kind: kind, Term: t.ID, Moves: moves, Stays: stays, Nullable: t.Nullable}
}

// loop returns a new symbol for a first round and any number of later ones.
func (f *flattener) loop(t *program.Term, owner *ir.Rule, first, later func() []draft) (s *lr.Symbol) {
	s = f.rule(t, owner, func() []draft { return append(first(), f.join(only(part(s, lr.Step{}, ir.Rank{})), later())...) })
	s.Loop = true
	return s
}

func (f *flattener) symbol(key symbolKey, create func() *lr.Symbol) *lr.Symbol {
	if f.symbols[key] == nil {
		f.symbols[key] = create()
	}
	return f.symbols[key]
}

func (f *flattener) ruleSymbol(r *program.Rule) *lr.Symbol {
	call := f.Call(r)
	return f.symbol(symbolKey{op: ir.Call, term: call}, func() *lr.Symbol {
		s := f.rule(call, r.Rule, func() []draft { return f.bodyDrafts(r, setting{whole: true}) })
		s.Position = r.Span.Start + 1
		return s
	})
}

// listSymbol returns the symbol for one or more items of a repetition.
func (f *flattener) listSymbol(t *program.Term) *lr.Symbol {
	item := t.Subs[0]
	return f.symbol(symbolKey{op: t.Op, term: item}, func() *lr.Symbol {
		round := func() []draft { return f.join(only(goOn(t)), f.drafts(item, setting{})) }
		s := f.loop(item, t.Owner, round, round)
		s.Position = math.MaxInt32 - int(item.RepeatedFrom)
		return s
	})
}

func (f *flattener) chainSymbol(t *program.Term) *lr.Symbol {
	return f.symbol(symbolKey{op: ir.Chain, term: t}, func() *lr.Symbol {
		return f.loop(t, t.Owner, func() []draft { return f.drafts(t.Subs[0], setting{}) },
			func() []draft { return f.join(only(goOn(t.Subs[1])), f.drafts(t.Subs[1].Subs[0], setting{})) })
	})
}

// groupSymbol returns a symbol for a part of a rule.
func (f *flattener) groupSymbol(t *program.Term, rank ir.Rank) *lr.Symbol {
	return f.symbol(symbolKey{ir.Sequence, t, rank}, func() *lr.Symbol {
		return f.rule(t, t.Owner, func() []draft { return f.drafts(t, setting{rank: rank}) })
	})
}

func (f *flattener) scopeSymbol(t *program.Term, rank ir.Rank) *lr.Symbol {
	return f.symbol(symbolKey{ir.Region, t, rank}, func() *lr.Symbol {
		enter := &lr.Symbol{Kind: lr.Scope, Term: t.ID, Class: t.ID, Moves: f.Nothing, Stays: f.Anything}
		s := f.rule(t, t.Owner, func() []draft {
			return f.join(only(part(enter, lr.Step{}, rank)), f.drafts(t.Subs[0], setting{rank: rank}))
		})
		if f.changesKeys(t) {
			s.Follow = f.Anything
		}
		return s
	})
}

// atom returns the draft of a term that the tables read as a whole.
func (f *flattener) atom(t *program.Term, rank ir.Rank) draft {
	s := f.symbol(symbolKey{op: ir.Terminal, term: t}, func() *lr.Symbol { return f.newAtom(t) })
	if t.Op != ir.Terminal {
		d := part(s, lr.Step{}, rank)
		if t.Op == ir.Longest {
			d.Enclosed = 2
		}
		return d
	}
	leaf := program.Leaf(t)
	return part(s, lr.Step{Op: lr.Leaf, Symbol: leaf.Symbol, Field: leaf.Field, Flags: leaf.Flags, Joins: leaf.Joins}, rank)
}

func (f *flattener) newAtom(t *program.Term) *lr.Symbol {
	s := f.symbolLike(lr.Atom, t)
	s.Class = t.ID
	switch {
	case t.Op == ir.Terminal && t.Mode == ir.Competing:
		s.Kind, s.Class = lr.Token, 0
		if t.Token.Joins {
			s.Class = 1
		}
		return s
	case t.Op == ir.Terminal:
		key := soloKey{t.Token, t.Mode}
		if _, known := f.solos[key]; !known {
			f.solos[key] = t.ID
		}
		s.Kind, s.Class = lr.Solo, f.solos[key]
	case t.Op == ir.And || t.Op == ir.Not:
		if exact := f.Exact(t.Subs[0]); exact != nil && exact.Keys().Full() != f.byKey {
			s.Decided, s.Stays = true, exact
			if t.Op == ir.Not {
				s.Stays = f.Complement(exact)
			}
		}
	}
	f.Want(t)
	return s
}
