// Package scout has a second thread parse the second half of a large text.
//
// The scout cannot know what is open there. It guesses: at each token it tries the lists
// that the first thread has met, and then the others, and it keeps the runs of one that fits.
// When the first thread gets there, those are its old tree. So it takes a run only where it
// would have made the same, and a wrong guess costs time and nothing else.
//
// It may touch programs, records and the exported face of the machine.
package scout

import (
	"context"
	"runtime"

	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/interrupt"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/text"
)

const (
	minText    = 256 << 10 // the bytes of a text that is worth a second thread
	learnBytes = 16 << 10  // the bytes from which the first thread learns what lists the text has
)

// A scout learns from the first thread, then starts, and at last is waited for.
type scout struct {
	ctx     context.Context
	program *program.Program
	text    text.Rope
	guesses []guess

	from   uint32
	cancel func()         // nil until it has started
	job    *interrupt.Job // which sets the rest

	runs  *packed.Chunk // nil if it has none
	steps int
}

// For returns a scout for a parse that would gain by one, and otherwise nil.
// A matcher from outside the grammar may not be safe to call from two threads.
func For(ctx context.Context, p *program.Program, in engine.Request) machine.Scout {
	if in.Old != nil || in.Text.Len() < minText || runtime.GOMAXPROCS(0) == 1 || p.CallsMatchers() {
		return nil
	}
	return &scout{ctx: ctx, program: p, text: in.Text}
}

func (s *scout) Tell(m *machine.Machine, l *program.List, column int16, run record.Sealed) (finished bool) {
	end := run.Base + run.Length
	if s.cancel != nil {
		if end >= s.from {
			s.handOver(m)
		}
		return end >= s.from
	}
	rest := uint32(s.text.Len()) - end
	s.learn(guess{l, m.Environment(), column, run.Length})
	if end >= learnBytes && rest >= minText/2 {
		s.start(end + rest/2)
	}
	return rest < minText/2
}

func (s *scout) start(from uint32) {
	var ctx context.Context
	ctx, s.cancel = context.WithCancel(s.ctx)
	s.from = from
	s.job = interrupt.Start(func() { s.explore(ctx) })
}

// handOver waits for the scout, and gives its runs to the first thread. So the work counted does not depend on which was quicker.
func (s *scout) handOver(m *machine.Machine) {
	s.job.Wait() // it looks at the context too
	m.Adopt(s.runs, s.steps)
}

func (s *scout) Stop() {
	if s.cancel == nil {
		return
	}
	s.cancel()
	s.job.Wait()
}
