package pegll

// This file says what can come at the end of a text.

import (
	"context"

	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/pegll/internal/keywords"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/repair"
)

// Expected returns the tokens that can come at the end of a text.
func (p parser) Expected(ctx context.Context, in engine.Request) (out engine.Expected, err error) {
	err = withFallback(p.compiled, in, func(run *program.Program, request engine.Request) error {
		asked, err := machine.Expected(ctx, run, request, repair.Text)
		if err != nil {
			return err
		}
		terms := make([]*program.Term, len(asked.Expected))
		for i, e := range asked.Expected {
			terms[i] = e.Term
		}
		out = engine.Expected{
			Kinds: repair.Kinds(run, asked.Expected), Keywords: keywords.Starting(run, terms),
			Doubted: keywords.Starting(run, asked.Shunned), Strictly: asked.Strictly,
		}
		return nil
	})
	return out, err
}

// Keywords returns all the keywords of the grammar, and those of them that start trivia, which can come anywhere.
func (p parser) Keywords() (all, trivia []string) {
	return keywords.All(p.compiled), keywords.Starting(p.compiled, p.compiled.TriviaRules)
}
