// Package program is the compiler's back end. It lowers a resolved grammar to
// terms (lower.go), finds their first tokens and their number of ends (first.go),
// and emits instructions (emit.go). It may touch the grammar and its lexicon, and never a text.
package program

import (
	"sync"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
)

// A Program is a compiled grammar. It is safe to share between goroutines.
type Program struct {
	*lexicon.Lexicon
	Variant
	Start       *Term
	UnwrapsRoot bool // the start term makes a node that the root replaces
	HasGeneral  bool // some term takes the general gait
	Terms       []*Term
	Rules       []*Rule
	Lists       []*List
	TriviaRules []*Term
	BlockNodes  map[*Term]uint16 // for the body of an indented region, the node over it

	Code      []Instruction
	Expects   []*Term     // by instruction, what it looks for
	Sets      lexicon.Set // all sets that instructions test, end to end
	Tables    []uint8     // all jump tables, end to end
	Targets   []int32     // where their entries lead, from an instruction's alt on
	Spins     []*Spin
	Forecasts []Sequel

	UsefulBefore []lexicon.Set // by term of the general gait: an end matters only before one of these
	Prepare      func()        // finds what only trimming and repair need
	shortest     []int32
	Atoms        []*Term // the rules that read like one token, such as strings
	variants     sync.Map
}

// A Variant is a way to compile a grammar.
type Variant struct {
	primary    bool // it is the first, and may annotate the lexicon
	AllGeneral bool // every rule takes the general gait
	Plain      bool // nothing is inlined, shared or rewritten
	Traced     bool
}

// LooksAhead reports whether the general gait uses FIRST and FOLLOW sets. Under the test switch it does not, and so checks them.
func (v Variant) LooksAhead() bool { return !v.AllGeneral || v.Plain }

// Compile compiles a grammar. It fails only at a limit of size.
func Compile(g *ir.Grammar) (p *Program, fault *notation.Error) {
	defer notation.Catch(&fault)
	return compile(lexicon.New(g), Variant{primary: true}), nil
}

func compile(l *lexicon.Lexicon, v Variant) *Program {
	p := &Program{Lexicon: l, Variant: v}
	lowered := p.lower()
	p.analyse()
	emit(lowered)
	if p.HasGeneral && p.LooksAhead() {
		p.findUseful()
	}
	p.Prepare = sync.OnceFunc(func() {
		p.findFollows()
		p.findShortest()
	})
	return p
}

// As returns the same grammar compiled another way.
func (p *Program) As(v Variant) (other *Program, err error) {
	if known, ok := p.variants.Load(v); ok {
		return known.(*Program), nil
	}
	var fault *notation.Error
	func() {
		defer notation.Catch(&fault)
		other = compile(p.Lexicon, v)
	}()
	if fault != nil {
		return nil, fault
	}
	p.variants.Store(v, other)
	return other, nil
}
