// Package program is the compiler's back end. It lowers a resolved grammar to
// terms (lower.go), finds their first tokens and their number of ends (first.go),
// and emits instructions (emit.go). It leaves the productions of the general gait to package flatten (tables.go).
// It may touch the grammar and its lexicon, and never a text.
package program

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/brackets"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/lr"
)

// A Program is a compiled grammar. It is safe to share between goroutines.
type Program struct {
	*lexicon.Lexicon
	Variant
	Start         *Term
	UnwrapsRoot   bool // the start term makes a node that the root replaces
	HasGeneral    bool // some term takes the general gait
	UsesTables    bool // that reads it with tables, and not with descriptors
	Terms         []*Term
	Rules         []*Rule
	Lists         []*List
	TriviaRules   []*Term
	Heredocs      []*Term
	Continuations []*Term
	Bodies        map[*ir.Rule]*Term
	forLexer      []*Term // all of these, and the scans
	Scans         map[*lexicon.Token]*Term
	BlockNodes    map[*Term]uint16 // for a list that is the body of a region, the node over it

	Code      []Instruction
	Expects   []*Term            // by instruction, what it looks for
	Shuns     map[int32]*Term    // the same inside a negative lookahead, where Expects has nothing
	ContextAt []*lexicon.Context // by instruction, with @contextual
	Sets      lexicon.Set        // all sets that instructions test, end to end
	Tables    []uint8            // all jump tables, end to end
	Targets   []int32            // where their entries lead, from an instruction's alt on
	Spins     []*Spin
	Forecasts []Sequel
	Loops     map[int32]*Term // for the instruction that tries the operators of a chain, their choice

	newFlattener func(Compiler) Flattener `snapshot:"-"`
	Productions  *lr.Grammar
	Roots        []*lr.Root
	brackets     brackets.Brackets
	ranked       bool              // the grammar has priorities or preferences
	Tabled       map[*ir.Rule]bool // the rules of which the tables read a part
	pool         *lexicon.Pool     // while the compiler runs, and then while Prepare does
	cycles       [][]*Term         // by Term.Cycle, from 1

	UsefulBefore []lexicon.Set // by term of the general gait: an end matters only before one of these
	rootTerms    []*Term       // by root of the tables, what it reads
	Atoms        []*Term       // the rules that read like one token, such as strings
	Clauses      []Clause
	AfterToken   []lexicon.Set // by token, what can follow it
	Surveyed     Annex         // package survey keeps its findings here
	Strides      Annex         // package stride its table
	Stretched    Annex         // and package stretch its tokens
	variants     sync.Map
	prepared     sync.Once       `snapshot:"-"`
	whole        func() *Program `snapshot:"-"` // for one from a snapshot
}

// An Annex is where a package above this one keeps what it works out from a program.
type Annex struct{ kept atomic.Value }

// Kept returns what an annex of p holds, which is what find gives when that is first asked for.
func Kept[T any](p *Program, a *Annex, find func(*Program) *T) *T {
	if a.kept.Load() == nil {
		a.kept.CompareAndSwap(nil, find(p))
	}
	return a.kept.Load().(*T)
}

// A Variant is a way to compile a grammar.
type Variant struct {
	primary    bool // it is the first, and may annotate the lexicon
	AllGeneral bool // every rule takes the general gait
	Plain      bool // nothing is inlined, shared or rewritten
	Traced     bool
	Untabled   bool // the general gait runs on descriptors
	Without    engine.Shortcuts
}

// LooksAhead reports whether the general gait uses FIRST and FOLLOW sets. Under the test switch it does not, and so checks them.
func (v Variant) LooksAhead() bool { return !v.AllGeneral || v.Plain }

// Compile compiles a grammar. It calls newFlattener if that needs tables, and fails only at a limit of size.
func Compile(g *ir.Grammar, newFlattener func(Compiler) Flattener) (p *Program, fault *notation.Error) {
	defer notation.Catch(&fault)
	l := lexicon.New(g)
	p, fault = compile(l, newFlattener)
	fault = cmp.Or(l.Finish(), fault)
	if fault != nil {
		return nil, fault
	}
	return p, nil
}

func compile(l *lexicon.Lexicon, newFlattener func(Compiler) Flattener) (p *Program, fault *notation.Error) {
	defer notation.Catch(&fault)
	p = &Program{Lexicon: l, Variant: Variant{primary: true}, newFlattener: newFlattener}
	lowered := p.analysed()
	if p.HasGeneral && p.fitsTables(lowered) {
		// Only now is it known that the grammar is worth the search for brackets.
		p.brackets, p.ranked = brackets.Find(l), lowered.ranks != nil || len(l.Grammar.Priorities) > 0
		p = p.blank(p.Variant, true)
		p.notePairs()
		lowered = p.analysed()
	}
	p.finish(lowered)
	return p, nil
}

// blank returns a program of p's grammar that is still to be compiled.
func (p *Program) blank(v Variant, usesTables bool) *Program {
	return &Program{Lexicon: p.Lexicon, Variant: v, UsesTables: usesTables, brackets: p.brackets, ranked: p.ranked, newFlattener: p.newFlattener}
}

func (p *Program) analysed() *lowerer {
	p.pool = p.NewPool()
	lowered := p.lower()
	p.analyse()
	return lowered
}

// fitsTables reports whether tables can read the terms. They know neither seeds nor derivations without end.
func (p *Program) fitsTables(l *lowerer) bool {
	i := slices.IndexFunc(p.Terms, func(t *Term) bool { return t.Op == ir.Call && t.ManyEnds && (t.Growing || t.DerivesItself) })
	if i < 0 || l.ranks == nil && len(p.Grammar.Priorities) == 0 {
		return i < 0
	}
	r := p.Terms[i].Rule
	if p.Terms[i].Growing {
		panic(r.Span.Errorf(`rule %s grows a seed, and may have several ends; in a grammar with priorities or preferences, write its left recursion with "|"`, r.Name))
	}
	panic(r.Span.Errorf("rule %s derives itself over the same text, so priorities and preferences cannot choose among its derivations", r.Name))
}

func (p *Program) finish(lowered *lowerer) {
	if p.UsesTables {
		lowered.cut()
	}
	emit(lowered)
	p.markStrides()
	if p.Contextual {
		p.findContexts()
	}
	if p.HasGeneral && !p.UsesTables && p.LooksAhead() {
		p.findUseful()
	}
	p.pool = nil
}

// Prepare finds what only trimming and repair need.
func (p *Program) Prepare() {
	p.prepared.Do(func() {
		if p.AfterToken == nil { // a snapshot has it
			p.pool = p.NewPool()
			p.findFollows()
			p.pool = nil
		}
	})
}

// Revive completes a program that was read from a snapshot. The function compile makes the same program from its text.
func (p *Program) Revive(compile func() *Program, subtypes func() map[packed.Position]uint32) {
	p.MakeVocabulary(subtypes)
	p.whole = sync.OnceValue(func() *Program {
		whole := compile()
		whole.Vocabulary = p.Vocabulary // queries tell the trees of their grammar by it
		return whole
	})
}

// Whole returns p with the bodies of its rules, which one from a snapshot lacks. The terms and rules may then be other pointers.
func (p *Program) Whole() *Program {
	if p.whole != nil {
		return p.whole()
	}
	return p
}

// CanDoWithoutTables reports whether p has tables, and descriptors would give the same trees.
func (p *Program) CanDoWithoutTables() bool { return p.UsesTables && !p.ranked }

// As returns the same grammar compiled another way.
func (p *Program) As(v Variant) (other *Program, err error) {
	p = p.Whole()
	if known, ok := p.variants.Load(v); ok {
		return known.(*Program), nil
	}
	var fault *notation.Error
	func() {
		defer notation.Catch(&fault)
		// A plain variant is there to show the terms as they are written, unless it has to run.
		tables := p.UsesTables && !v.AllGeneral && !v.Untabled && (!v.Plain || v.Traced)
		other = p.blank(v, tables)
		other.finish(other.analysed())
	}()
	if fault != nil {
		return nil, fault
	}
	p.variants.Store(v, other)
	return other, nil
}
