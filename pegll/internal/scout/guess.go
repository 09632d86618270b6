package scout

// This file is the second thread: it guesses its way from the middle of the text to the end.

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// The first thread waits for the scout, so its steps are bounded. Most real code takes under one for each byte.
const (
	stepsPerByte  = 2
	bytesPerWaste = 16 // for each step that it may spend on wrong guesses
)

// A guess is a list in an environment, and what the first thread has seen of it.
type guess struct {
	list   *program.List
	env    state.Environment
	column int16
	bytes  uint32 // in its runs
}

func canGuess(l *program.List) bool { return l.Repairs && !l.Chain && l.Slot != 0 }

func (s *scout) learn(g guess) {
	i := slices.IndexFunc(s.guesses, func(h guess) bool { return h.list == g.list && h.env == g.env && h.column == g.column })
	if i >= 0 {
		s.guesses[i].bytes += g.bytes
	} else if canGuess(g.list) && g.env.Bindings == 0 { // each machine numbers its own bindings
		s.guesses = append(s.guesses, g)
	}
}

// An allowance is a context that is also done once a machine has taken so many steps.
type allowance struct {
	context.Context
	m     *machine.Machine
	steps int
}

var errSpent = errors.New("the scout has taken too many steps")

func (a *allowance) Err() error {
	if a.m != nil && a.m.Steps > a.steps {
		return errSpent
	}
	return a.Context.Err()
}

// explore finds the runs from s.from on, as far as it gets.
func (s *scout) explore(ctx context.Context) {
	length := uint32(s.text.Len())
	budget := &allowance{Context: ctx, steps: stepsPerByte * int(length-s.from)}
	slices.SortStableFunc(s.guesses, func(a, b guess) int { return cmp.Compare(b.bytes, a.bytes) })
	// A limit that it passes may come of a wrong guess. If not, the first thread will pass it too.
	_ = machine.Use(budget, s.program, engine.Request{Text: s.text}, func(m *machine.Machine) {
		budget.m = m
		defer s.keepRuns(m, budget)
		useful, maxWaste := 0, int(length-s.from)/bytesPerWaste
		for at := state.Gap(s.from); at.Offset() < length && m.Steps-useful < maxWaste; {
			end, steps := s.tryGuesses(m, at)
			at, useful = end.PastBreak(), useful+steps
		}
	})
}

// tryGuesses keeps the records of the first list that makes a run at a place. It returns the end
// of that list and the steps that it took, or else the end of the next token and 0.
func (s *scout) tryGuesses(m *machine.Machine, at state.Place) (end state.Place, steps int) {
	m.SetEnvironment(state.Environment{})
	next, mark := m.Peek(at), m.Out.Len()
	for g := range s.guessesAt(m, next) {
		before := m.Steps
		m.SetEnvironment(g.env)
		if end, ok := m.RunList(g.list, at); ok && slices.ContainsFunc(m.Out.Records[mark:], isRun) {
			return end, m.Steps - before
		}
		m.Out.Truncate(mark)
	}
	return state.At(max(next.End, next.Start+1)), 0
}

// guessesAt yields the lists that may have an item at a token, the likeliest first.
// Where the text has lines, an item starts one, and in the column in which its list had others.
func (s *scout) guessesAt(m *machine.Machine, next machine.Lookahead) iter.Seq[guess] {
	inRegion := state.Environment{Flags: m.RegionFlags()}
	return func(yield func(guess) bool) {
		for _, g := range s.guesses {
			if g.column == next.Column && !yield(g) {
				return
			}
		}
		if !next.StartsLine() && m.LineIndent(next.Start) != machine.MidLine {
			return
		}
		for _, l := range m.Lists {
			g := guess{list: l, env: inRegion}
			if l.Indented {
				g.env = state.Environment{Indent: uint16(max(0, next.Column))}
			}
			if canGuess(l) && (l.Tight || l.Starts.HasKey(next.Key)) && !yield(g) {
				return
			}
		}
	}
}

func isRun(r record.Record) bool { return r.Flags&(record.Hole|record.Extra) == record.Hole }

// keepRuns makes one chunk of the runs that a machine has, even if its allowance ran out on the way.
func (s *scout) keepRuns(m *machine.Machine, budget *allowance) {
	s.steps, budget.m = m.Steps, nil
	if budget.Err() != nil {
		return
	}
	if runs := slices.DeleteFunc(m.Out.Records, func(r record.Record) bool { return !isRun(r) }); len(runs) > 0 {
		s.runs = m.PackRoot(runs)
	}
}
