package program

// This file makes the symbols of the productions, and the roots at which the stack gait enters them.

import (
	"cmp"
	"math"
	"slices"

	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/lr"
)

// A symbolKey says what a symbol stands for.
type symbolKey struct {
	op   ir.Op // Call, Star, Lazy, Chain, Sequence for a group, or Terminal for an atom
	term *Term
	rank ir.Rank
}

type soloKey struct {
	token *lexicon.Token
	mode  ir.Mode
}

type rootKey struct {
	term            *Term
	shortest, quiet bool
}

type flattener struct {
	*emitter
	follow   []lexicon.Set // by term
	calls    map[*Rule]int
	inlining map[*Rule]bool
	symbols  map[symbolKey]*lr.Symbol
	solos    map[soloKey]int32
	rootAt   map[rootKey]uint32
	pending  []func() // what fills in the productions of new symbols
	size     int
	byKey    bool
}

func newFlattener(e *emitter) *flattener {
	f := &flattener{
		emitter: e, calls: map[*Rule]int{}, inlining: map[*Rule]bool{}, symbols: map[symbolKey]*lr.Symbol{},
		solos: map[soloKey]int32{}, rootAt: map[rootKey]uint32{}, byKey: e.HasTrivia,
	}
	e.Tabled = map[*ir.Rule]bool{}
	var count func(t *Term)
	count = func(t *Term) {
		f.byKey = f.byKey || t.Mode == ir.Competing
		if t.Op == ir.Call {
			f.calls[t.Rule]++
			f.calls[t.Rule.original] += 2 // it needs a symbol
		}
		for _, sub := range t.OwnSubs() {
			count(sub)
		}
	}
	count(e.Start)
	for _, r := range e.Rules {
		count(r.Body)
	}
	f.findGuards()
	return f
}

// finish makes the tables, once all roots are known.
func (f *flattener) finish() {
	o := lr.Options{Anything: f.Anything, ByKey: f.byKey, Traced: f.Traced, AllWays: f.Without&engine.Chains != 0, Names: &f.Names}
	if f.Contextual {
		o.Context = f.Context
		for i := range len(f.Classes) - 2 {
			if first := f.Lazy.FirstBytes(i); first[' '] || first['\t'] || first['\n'] || first['\r'] {
				o.Spacious = append(o.Spacious, lexicon.KeyOf(i+1))
			}
		}
	}
	f.Productions = lr.New(f.Grammar, f.Roots, o)
}

func (f *flattener) spend(size int) {
	f.size += size
	if f.size > maxParts {
		panic(f.Grammar.Rules[0].Span.Errorf("the compiled grammar passes the limit of size (%d parts of productions)", maxParts))
	}
}

// enter returns the instruction that has the tables read t.
func (f *flattener) enter(t *Term, shortest bool, next int32) int32 {
	key := rootKey{t, shortest, f.quiet > 0}
	index, known := f.rootAt[key]
	if !known {
		root := f.root(t)
		f.Tabled[t.Owner] = true
		root.Shortest, root.Quiet = shortest, key.quiet
		index, f.Roots = uint32(len(f.Roots)), append(f.Roots, root)
		f.rootTerms = append(f.rootTerms, t)
		for f.rootAt[key] = index; len(f.pending) > 0; f.pending = f.pending[1:] {
			f.pending[0]()
		}
	}
	return f.add(Instruction{Op: OpTables, A: index, Next: next}, nil)
}

func (f *flattener) root(t *Term) *lr.Root {
	if !t.isPiece() {
		return &lr.Root{Whole: f.rule(t, t.Owner, func() []draft { return f.drafts(t, setting{}) })}
	}
	wanted, rest, stop := t.Subs[0], t.Subs[1], only(draft{})
	base := func() []draft { return f.drafts(wanted, setting{}) }
	root := &lr.Root{FirstRound: t.Op == firstRound}
	switch t.Op {
	case items:
		round := func() []draft { return f.join(only(goOn(t.Subs[2])), base()) }
		root.Piece, stop = f.loop(wanted, t.Owner, round, round), f.stop(t.Subs[2], ir.Rank{})
	case firstRound:
		// The derivation with the fewest or the most rounds is the first.
		weight := draft{Weight: -1, Order: []int32{1}}
		if t.AtLeastOnce {
			weight.Weight = 1
		}
		root.Piece = f.loop(wanted, t.Owner, base, func() []draft { return f.join(only(weight), f.drafts(t.Subs[2], setting{})) })
		root.Piece.Moves, stop = root.Piece.Moves.Plus(root.Piece.Stays, f.viable(t.Subs[2])), only(choice(0))
	default:
		if rest.Op == ir.Empty {
			return f.root(wanted)
		}
		root.Piece = f.rule(wanted, t.Owner, base)
	}
	root.Whole = f.rule(wanted, t.Owner, func() []draft {
		after := f.join(stop, only(part(f.groupSymbol(rest, ir.Rank{}), lr.Step{}, ir.Rank{})))
		drafts := f.join(only(part(root.Piece, lr.Step{}, ir.Rank{})), after)
		if t.Op == items && !t.AtLeastOnce {
			drafts = append(drafts, after...)
		}
		return drafts
	})
	return root
}

// rule returns a new symbol that starts as t does. Its productions are made later, since they may hold it.
func (f *flattener) rule(t *Term, owner *ir.Rule, drafts func() []draft) *lr.Symbol {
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
				p.Operator = f.make(shape{Op: ir.Fold}, f.Terms[p.Parts[1].Term]).ID
			}
			s.Productions = append(s.Productions, p)
			f.spend(len(p.Parts))
		}
	})
	return s
}

// isOperand reports whether a production that starts with t is an operator on it.
func (f *flattener) isOperand(t *Term, owner *ir.Rule) bool {
	return t.Op == ir.Chain || t.Op == ir.Call && t.Rule.Cycle != 0 && t.Rule.Cycle == owner.Cycle
}

func (f *flattener) symbolLike(kind lr.Kind, t *Term) *lr.Symbol {
	first := f.firstOf(t)
	return &lr.Symbol{Kind: kind, Term: t.ID, Moves: first.Moves, Stays: first.stays, Nullable: t.Nullable}
}

// loop returns a new symbol for a first round and any number of later ones.
func (f *flattener) loop(t *Term, owner *ir.Rule, first, later func() []draft) (s *lr.Symbol) {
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

func (f *flattener) ruleSymbol(r *Rule) *lr.Symbol {
	call := f.make(shape{Op: ir.Call, Rule: r})
	return f.symbol(symbolKey{op: ir.Call, term: call}, func() *lr.Symbol {
		s := f.rule(call, r.Rule, func() []draft { return f.bodyDrafts(r, setting{whole: true}) })
		s.Position = r.Span.Start + 1
		return s
	})
}

// listSymbol returns the symbol for one or more items of a repetition.
func (f *flattener) listSymbol(t *Term) *lr.Symbol {
	item := t.Subs[0]
	return f.symbol(symbolKey{op: t.Op, term: item}, func() *lr.Symbol {
		round := func() []draft { return f.join(only(goOn(t)), f.drafts(item, setting{})) }
		s := f.loop(item, t.Owner, round, round)
		s.Position = math.MaxInt32 - int(item.repeatedFrom)
		return s
	})
}

func (f *flattener) chainSymbol(t *Term) *lr.Symbol {
	return f.symbol(symbolKey{op: ir.Chain, term: t}, func() *lr.Symbol {
		return f.loop(t, t.Owner, func() []draft { return f.drafts(t.Subs[0], setting{}) },
			func() []draft { return f.join(only(goOn(t.Subs[1])), f.drafts(t.Subs[1].Subs[0], setting{})) })
	})
}

// groupSymbol returns a symbol for a part of a rule.
func (f *flattener) groupSymbol(t *Term, rank ir.Rank) *lr.Symbol {
	return f.symbol(symbolKey{ir.Sequence, t, rank}, func() *lr.Symbol {
		return f.rule(t, t.Owner, func() []draft { return f.drafts(t, setting{rank: rank}) })
	})
}

func (f *flattener) scopeSymbol(t *Term, rank ir.Rank) *lr.Symbol {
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
func (f *flattener) atom(t *Term, rank ir.Rank) draft {
	s := f.symbol(symbolKey{op: ir.Terminal, term: t}, func() *lr.Symbol { return f.newAtom(t) })
	if t.Op != ir.Terminal {
		d := part(s, lr.Step{}, rank)
		if t.Op == ir.Longest {
			d.Enclosed = 2
		}
		return d
	}
	leaf := Leaf(t)
	return part(s, lr.Step{Op: lr.Leaf, Symbol: leaf.Symbol, Field: leaf.Field, Flags: leaf.Flags, Joins: leaf.Joins}, rank)
}

func (f *flattener) newAtom(t *Term) *lr.Symbol {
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
		if exact := f.exact(t.Subs[0]); exact != nil && exact.Keys().Full() != f.byKey {
			s.Decided, s.Stays = true, exact
			if t.Op == ir.Not {
				s.Stays = f.complement(exact)
			}
		}
	}
	f.want(t)
	return s
}
