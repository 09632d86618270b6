package pegll

// This file is the way into the machine.

import (
	"context"

	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/repair"
	"github.com/coppice-parser/coppice/syntax"
)

// A Program is a compiled grammar. It is safe to share between goroutines.
type Program sealed.Box[parser]

// Vocabulary returns the kinds and fields of the program's trees.
func (p *Program) Vocabulary() *syntax.Vocabulary { return sealed.Open(p).compiled.Vocabulary }

// A parser is a Program as Coppice's own packages see it, through [sealed.Open].
type parser struct{ compiled *program.Program }

// Compile compiles a grammar. It is a method, of the zero parser too, so that it needs no exported name.
func (parser) Compile(g *ir.Grammar) (*Program, *notation.Error) {
	compiled, fault := program.Compile(g)
	if fault != nil {
		return nil, fault
	}
	return sealed.New[Program](parser{compiled}), nil
}

// Definition returns the grammar that was compiled.
func (p parser) Definition() *ir.Grammar { return p.compiled.Grammar }

// GeneralRules gives the reason for each rule that runs in the general gait.
func (p parser) GeneralRules() map[*ir.Rule]string { return p.compiled.GeneralRules() }

// Parse parses a text, and repairs it if need be.
func (p parser) Parse(ctx context.Context, in engine.Request) (out engine.Result, err error) {
	compiled := p.compiled
	if in.General || in.Without != 0 {
		if compiled, err = compiled.As(program.Variant{AllGeneral: in.General, Without: in.Without}); err != nil {
			return out, err
		}
	}
	out, err = machine.Parse(ctx, compiled, in, repair.Text, nil)
	return out, public(err)
}

// Expected returns the kinds of token that can come at the end of a text.
func (p parser) Expected(ctx context.Context, in engine.Request) ([]uint16, error) {
	expected, err := machine.Expected(ctx, p.compiled, in, repair.Text)
	if err != nil {
		return nil, public(err)
	}
	return repair.Kinds(p.compiled, expected), nil
}
