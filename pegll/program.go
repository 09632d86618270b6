package pegll

// This file is the way into the machine.

import (
	"context"
	"errors"

	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/pegll/internal/flatten"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/repair"
	"github.com/coppice-parser/coppice/pegll/internal/scout"
	"github.com/coppice-parser/coppice/pegll/internal/stretch"
	"github.com/coppice-parser/coppice/pegll/internal/survey"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A Program is a compiled grammar. It is safe to share between goroutines.
type Program sealed.Box[parser]

// Vocabulary returns the kinds and fields of the program's trees.
func (p *Program) Vocabulary() *syntax.Vocabulary { return sealed.Open(p).compiled.Vocabulary }

// A parser is a Program as Coppice's own packages see it, through [sealed.Open].
type parser struct{ compiled *program.Program }

// Compile compiles a grammar. It is a method, of the zero parser too, so that it needs no exported name.
func (parser) Compile(g *ir.Grammar) (*Program, *notation.Error) {
	compiled, fault := program.Compile(g, flatten.New)
	if fault != nil {
		return nil, fault
	}
	return sealed.New[Program](parser{compiled}), nil
}

// Prepare does now what the first repair would, so that a snapshot has it.
func (p parser) Prepare() { p.compiled.Prepare() }

// Revive completes a program that was read from a snapshot. It calls compile for what that lacks, at most once.
func (p parser) Revive(compile func() *Program, subtypes func() map[packed.Position]uint32) {
	p.compiled.Revive(func() *program.Program { return sealed.Open(compile()).compiled }, subtypes)
}

// Definition returns the grammar that was compiled.
func (p parser) Definition() *ir.Grammar { return p.compiled.Whole().Grammar }

// GeneralRules gives the reason for each rule that runs in the general gait.
func (p parser) GeneralRules() map[*ir.Rule]string {
	return survey.Of(p.compiled.Whole()).GeneralRules()
}

// OpenChoices returns the choices at which the general gait follows several readings.
func (p parser) OpenChoices() []ir.OpenChoice { return survey.Of(p.compiled.Whole()).OpenChoices() }

// IsPaired reports whether a part of a sequence lies between brackets that count as a region without nested().
func (p parser) IsPaired(sequence *ir.Expr, part int) bool {
	return p.compiled.Whole().IsPaired(sequence, part)
}

// CallsMatchers reports whether a parse may call Go code from outside the grammar.
func (p parser) CallsMatchers() bool { return p.compiled.CallsMatchers() }

// Parse parses a text, and repairs it if need be.
func (p parser) Parse(ctx context.Context, in engine.Request) (out engine.Result, err error) {
	if in.Before.Len() > 0 && ctx.Err() == nil {
		if stretched, ok := stretch.Edit(p.compiled, in); ok {
			return stretched, nil
		}
	}
	compiled := p.compiled
	if in.General || in.Without != 0 {
		if compiled, err = compiled.As(program.Variant{AllGeneral: in.General, Without: in.Without}); err != nil {
			return out, err
		}
	}
	err = withFallback(compiled, in, func(run *program.Program, request engine.Request) (err error) {
		if out, err = machine.Parse(ctx, run, request, repair.Text, scout.For(ctx, run, request), nil); err != nil {
			return err
		}
		if run.Untabled {
			out.Root.Flags |= packed.Untabled
		}
		if request.Old != in.Old {
			out.Visited = []text.Range{{End: in.Text.Len()}}
		}
		return nil
	})
	return out, err
}

// withFallback calls try with a program. If its tables pass a limit, it tries again with descriptors. They are slower, but
// they need less work where ambiguity runs very high, and no regions that the grammar does not have. Neither reuses the other's tree.
func withFallback(compiled *program.Program, in engine.Request, try func(*program.Program, engine.Request) error) error {
	with := func(run *program.Program) error {
		request := in
		if in.Old != nil && (in.Old.Flags&packed.Untabled != 0) != run.Untabled {
			request.Old = nil
		}
		return try(run, request)
	}
	err := with(compiled)
	if limit, passed := errors.AsType[*machine.LimitError](err); passed && limit.Cause == machine.Ambiguity && compiled.CanDoWithoutTables() {
		if untabled, fault := compiled.As(program.Variant{Untabled: true}); fault == nil {
			err = with(untabled)
		}
	}
	return public(err)
}
