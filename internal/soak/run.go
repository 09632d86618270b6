package soak

// This file strings texts and habits together.

import (
	"context"
	"math/rand/v2"

	"github.com/coppice-parser/coppice/languages"
)

// A sitting is a size of text, and the edits to make in it.
type sitting struct {
	bytes, edits int
	share        int // of a thousand sittings
}

var sittings = []sitting{
	{bytes: 150, edits: 30, share: 100},
	{bytes: 600, edits: 80, share: 570},
	{bytes: 1200, edits: 60, share: 250},
	{bytes: 4000, edits: 16, share: 70},  // it has balanced runs,
	{bytes: 24_000, edits: 8, share: 9},  // of two levels,
	{bytes: 300_000, edits: 2, share: 1}, // and a fresh parse takes a second thread
}

func pickSitting(rng *rand.Rand) sitting {
	rest, n := sittings, rng.IntN(1000)
	for n >= rest[0].share {
		rest, n = rest[1:], n-rest[0].share
	}
	return rest[0]
}

// Repaint is checked in one of so many sittings.
const repaintOdds = 8

// A Plan says what to edit, and how much.
type Plan struct {
	Language *languages.Language
	Texts    Texts
	Edits    int // at least so many are made
	// RepairSteps is how many of the parser's steps broken texts may take for each edit, on average, or 0 for any number.
	// One mistake can cost as much as a hundred edits of valid text. Those fill the run while repair is over its share.
	RepairSteps int
}

// Run makes the edits, which depend only on the plan, on rng and on the parser.
// It stops at the first that goes wrong, and gives a small case of it in the error.
func (p Plan) Run(ctx context.Context, rng *rand.Rand) (total Counts, err error) {
	var src string
	for total.Edits < p.Edits && err == nil {
		s, clipboard := pickSitting(rng), src
		err = guarded(func() error {
			src = messy(rng, p.Texts.tailored(ctx, rng, p.Language.Grammar(), s.bytes))
			e := open(ctx, p.Language, src)
			t := typist{e, rng, clipboard, func() bool {
				return p.RepairSteps > 0 && total.repairSteps+e.counts.repairSteps > p.RepairSteps*(total.Edits+e.counts.Edits)
			}}
			t.repaints = rng.IntN(repaintOdds) == 0
			t.work(min(s.edits, p.Edits-total.Edits))
			total.Add(t.counts)
			return t.result()
		})
	}
	return total, err
}

// Edit makes the steps of a case, and then some random ones. It fails as [Case.Check] does.
func (c Case) Edit(ctx context.Context, rng *rand.Rand, lang *languages.Language, edits int) error {
	t := typist{c.play(ctx, lang), rng, c.Text, func() bool { return false }}
	t.work(len(c.Steps) + edits)
	return t.result()
}

// result returns the editor's fault, made small, or nil.
func (e *editor) result() error {
	if e.fault == nil {
		return nil
	}
	return e.fault.shrunk(func(c Case) *caseError {
		if fault := c.play(e.ctx, e.lang).fault; e.ctx.Err() == nil {
			return fault
		}
		return nil
	})
}
