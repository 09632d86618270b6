package machine

// This file has a second thread, the scout, parse the second half of a large text.
//
// The scout cannot know what is open there. It guesses: at each token it tries the lists
// that the first thread has met, and then the others, and it keeps the runs of one that fits.
// When the first thread gets there, those are its old tree. So it takes a run only where it
// would have made the same, and a wrong guess costs time and nothing else.

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"runtime"
	"slices"

	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// A guess is a list in an environment, and what the first thread has seen of it.
type guess struct {
	list   *program.List
	env    environment
	column int16
	bytes  uint32 // in its runs
}

// A scout is the second thread of a parse, from before it starts.
type scout struct {
	guesses []guess
	from    uint32        // where it starts
	stop    func()        // nil until it has started
	done    chan struct{} // closed once the rest is set

	runs  *packed.Chunk // nil if it has none
	steps int
	fault any // what it panicked with, for the caller's goroutine to panic with
}

// newScout returns a scout if a fresh parse would gain by one. A matcher from outside may not be safe to call from two threads.
func (m *Machine) newScout() *scout {
	isExternal := func(t *program.Term) bool { return t.Op == ir.External }
	if m.length < minScouted || m.old.exists || m.tracer != nil || runtime.GOMAXPROCS(0) == 1 || slices.ContainsFunc(m.Terms, isExternal) {
		return nil
	}
	return new(scout)
}

// tellScout is called when the list on top has sealed a run. It learns from it, or starts the scout, or takes its runs.
func (m *Machine) tellScout(o *openList, run record.Sealed) {
	s, end := m.scout, run.Base+run.Length
	switch {
	case s.stop != nil && end >= s.from:
		m.adoptScouted()
	case s.stop != nil:
	case end < scoutAfter:
		s.learn(guess{o.list, m.env, o.column, run.Length})
	case m.length-end < minScouted/2:
		m.scout = nil
	default:
		s.learn(guess{o.list, m.env, o.column, run.Length})
		m.startScout(end + (m.length-end)/2)
	}
}

func (s *scout) learn(g guess) {
	i := slices.IndexFunc(s.guesses, func(h guess) bool { return h.list == g.list && h.env == g.env && h.column == g.column })
	if i >= 0 {
		s.guesses[i].bytes += g.bytes
	} else if isScouted(g.list) && g.env.Bindings == 0 {
		s.guesses = append(s.guesses, g)
	}
}

func (m *Machine) startScout(from uint32) {
	s, p, text := m.scout, m.Program, m.source
	ctx, stop := context.WithCancel(m.ctx)
	s.from, s.stop, s.done = from, stop, make(chan struct{})
	other := machines.Get().(*Machine)
	budget := &allowance{ctx, other, scoutSteps * int(m.length-from)}
	go func() {
		defer close(s.done)
		defer func() { s.fault = recover() }()
		// A limit that the scout passes may come of a wrong guess. If not, the first thread will pass it too.
		_ = other.with(budget, p, engine.Request{Text: text}, func() { s.explore(other) })
		s.steps = other.steps
		other.release()
	}()
}

// An allowance is a context that is also done once a machine has taken so many steps.
type allowance struct {
	context.Context
	m     *Machine
	steps int
}

var errSpent = errors.New("the scout has taken too many steps")

func (a *allowance) Err() error {
	if a.m.steps > a.steps {
		return errSpent
	}
	return a.Context.Err()
}

// explore parses from s.from to the end of the text, in a machine of its own. It gives up if its guesses waste too much.
func (s *scout) explore(m *Machine) {
	defer s.keepRuns(m)
	slices.SortStableFunc(s.guesses, func(a, b guess) int { return cmp.Compare(b.bytes, a.bytes) })
	useful, maxWaste := 0, int(m.length-s.from)/scoutWaste
	for at := state.Gap(s.from); at.Offset() < m.length && m.steps-useful < maxWaste; {
		m.SetEnvironment(environment{})
		next := m.Peek(at)
		end := state.At(max(next.End, next.Start+1))
		for g := range s.guessesAt(m, next) {
			before := m.steps
			if reached, ok := m.tryGuess(g, at); ok {
				end, useful = reached, useful+m.steps-before
				break
			}
		}
		at = end.PastBreak()
		m.spend(1)
	}
}

// guessesAt yields the lists that may have an item at a token, the likeliest first.
// Where the text has lines, an item starts one, and in the column in which its list had others.
func (s *scout) guessesAt(m *Machine, next Lookahead) iter.Seq[guess] {
	inRegion := environment{Flags: m.RegionFlags()}
	return func(yield func(guess) bool) {
		for _, g := range s.guesses {
			if g.column == next.Column && !yield(g) {
				return
			}
		}
		if !next.StartsLine() && m.LineIndent(next.Start) != MidLine {
			return
		}
		for _, l := range m.Lists {
			g := guess{list: l, env: inRegion}
			if l.Indented {
				g.env = environment{Indent: uint16(max(0, next.Column))}
			}
			if isScouted(l) && (l.Tight || l.Starts.HasKey(next.Key)) && !yield(g) {
				return
			}
		}
	}
}

func isScouted(l *program.List) bool { return l.Repairs && !l.Chain && l.Slot != 0 }

// tryGuess runs a list at a place. If that makes a run, it keeps the records, and returns their end.
func (m *Machine) tryGuess(g guess, at place) (end place, ok bool) {
	mark := m.Out.Len()
	m.SetEnvironment(g.env)
	m.cache.credit, m.cache.farthest = maxCredit, at.Offset()
	m.spend(1)
	end, ok = m.run(g.list.WholeEntry, at)
	if ok && slices.ContainsFunc(m.Out.Records[mark:], isRun) {
		return end, true
	}
	m.Out.Truncate(mark)
	return at, false
}

func isRun(r record.Record) bool { return r.Flags&(record.Hole|record.Extra) == record.Hole }

// keepRuns makes one chunk of the runs that a machine has, even if it was stopped on the way.
func (s *scout) keepRuns(m *Machine) {
	runs := slices.DeleteFunc(m.Out.Records, func(r record.Record) bool { return !isRun(r) })
	if len(runs) > 0 {
		s.runs = m.Out.Pack(runs, 0).Chunk
	}
}

// adoptScouted waits for the scout, and makes its runs the old tree.
func (m *Machine) adoptScouted() {
	s := m.scout
	select {
	case <-s.done:
	case <-m.ctx.Done():
		m.Check()
	}
	m.dismissScout()
	m.steps, m.scouted = m.steps+s.steps, s.steps
	if s.runs != nil {
		m.old.Reset(s.runs, nil)
		m.old.exists, m.slowTo = true, max(m.slowTo, state.Gap(s.runs.Length))
	}
}

// dismissScout ends the scout, if there is one. No goroutine outlives its parse.
func (m *Machine) dismissScout() {
	s := m.scout
	m.scout = nil
	if s == nil || s.stop == nil {
		return
	}
	s.stop()
	<-s.done
	if s.fault != nil {
		panic(s.fault)
	}
}
