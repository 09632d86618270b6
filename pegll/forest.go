package pegll

// This file shows every derivation of a text.

import (
	"context"
	"fmt"
	"io"
	"iter"
	"math/big"

	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/pegll/internal/general"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A Forest holds all derivations of a text. One of a text with a syntax error
// is empty. It is safe to share between goroutines.
type Forest struct {
	derivations *general.Forest
	vocabulary  *syntax.Vocabulary
	source      text.Rope
}

// An Element is one of a binary subtree representation (BSR). It says that
// the symbols before the dot of Slot match from Start to End, and the last of
// them from Pivot. Trivia belongs to the token after it.
type Element struct {
	Rule              string // a rule, or an expression inside one
	Slot              string // such as `a "+" • b`
	Start, Pivot, End int
}

func (e Element) String() string {
	return fmt.Sprintf("(%s ::= %s, %d, %d, %d)", e.Rule, e.Slot, e.Start, e.Pivot, e.End)
}

// An Ambiguity is a stretch of text that a rule derives in several ways.
type Ambiguity struct {
	Rule         string
	Range        text.Range
	Alternatives []Element
}

// Forest sends every rule, as written, down the general gait.
func (p parser) Forest(ctx context.Context, src text.Rope) (*Forest, error) {
	plain, err := p.compiled.As(program.Variant{AllGeneral: true, Plain: true})
	if err != nil {
		return nil, err
	}
	derivations, err := machine.Forest(ctx, plain, src)
	if err != nil {
		return nil, public(err)
	}
	return &Forest{derivations, plain.Vocabulary, src}, nil
}

// Count returns the number of derivations. It is nil if there is no end to
// them, because a rule derives itself over the same text.
func (f *Forest) Count() *big.Int { return f.derivations.Count() }

// Trees yields the tree of each derivation, making it only when it is asked
// for. Derivations that differ in hidden rules alone give equal trees. Where a
// rule derives itself over the same text, it leaves out those that go round.
func (f *Forest) Trees() iter.Seq[*syntax.Tree] {
	return func(yield func(*syntax.Tree) bool) {
		for root := range f.derivations.Trees() {
			if !yield(engine.NewTree(f.vocabulary, f.source, root)) {
				return
			}
		}
	}
}

// Elements yields the elements that some derivation uses, each after those that it rests on.
func (f *Forest) Elements() iter.Seq[Element] {
	return func(yield func(Element) bool) {
		for e := range f.derivations.Elements() {
			if !yield(Element(e)) {
				return
			}
		}
	}
}

// Ambiguities returns the places where derivations part, in the order of the text, outer ones first.
func (f *Forest) Ambiguities() (found []Ambiguity) {
	for _, a := range f.derivations.Ambiguities() {
		alternatives := make([]Element, len(a.Alternatives))
		for i, e := range a.Alternatives {
			alternatives[i] = Element(e)
		}
		found = append(found, Ambiguity{a.Rule, a.Range, alternatives})
	}
	return found
}

// WriteDot draws the forest for Graphviz, with all that derivations share drawn
// once. Where they part, a point stands for each way.
func (f *Forest) WriteDot(w io.Writer) error { return f.derivations.WriteDot(w) }
