// Package machine runs a program on a text: the lexer, the stack gait, the
// popped cache, the runs that edits reuse, and the overlay that shows it patched text.
//
// It is always the strict parser. Where a term may have several ends it calls
// package general. Where a text fails it calls its [Mender], which comes back
// through the exported methods of [Machine]. It may touch programs, records and
// the storage of trees, and never package repair.
//
// The lexer (lex*.go) and what repair uses (repair_*.go) are here because the hot loop shares their state.
package machine

import (
	"context"
	"slices"
	"sync"

	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/pegll/internal/binding"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/reader"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
	"github.com/coppice-parser/coppice/pegll/internal/stride"
	"github.com/coppice-parser/coppice/pegll/internal/survey"
)

// The terms in which a parse speaks.
type (
	place       = state.Place
	extent      = state.Extent
	environment = state.Environment
)

const (
	nowhere  = state.Nowhere
	noOffset = state.NoOffset
)

// MidLine is the column of a token that does not start its line.
const MidLine = reader.MidLine

// A Machine is the state of one parse.
type Machine struct {
	*program.Program
	*survey.Survey // nil until repair starts
	reader.Reader
	lexer
	env   environment
	depth int32 // the regions that are open

	// Out holds the records of all that has matched so far.
	Out     record.Buffer
	frames  []frame
	strides *stride.Table
	open    []openList

	slowTo  place // before this place, lists look for runs to reuse, and no stride is taken
	cacheTo place // before this place, calls go through the popped cache
	cache   poppedCache
	seeds   []seed
	tables  tableState
	right   rightChain
	ascent  []int32 // scratch: the instructions that end a link

	bindings   binding.Table
	marginMiss marginMiss
	scout      Scout // until it has finished
	scouted    int   // its steps
	loans      *loans
	old        oldTree
	rereads    map[runKey]*packed.Chunk // the runs of this parse that it is likely to come back to
	overlay    *overlay
	repair     repairState
	watch      *watch
	rigid      bool // a result has depended on more of a word than its tokens; see package stretch
	tracer     func(Event)
}

// A Mender parses a text that the strict parser refused. It leaves the records
// of the root's children, and returns their end. They are bare if they are not what the start rule makes.
type Mender func(m *Machine, failure Outcome) (end place, bare bool)

// A Scout parses a later part of the text on another thread.
type Scout interface {
	// Tell gives it each run that a list seals, until it has finished. It may call [Machine.Adopt].
	Tell(m *Machine, l *program.List, column int16, run record.Sealed) (finished bool)
	// Stop returns once its thread has ended.
	Stop()
}

// maxPooled is the most records whose room a machine keeps for the next parse.
const maxPooled = 1 << 14

var machines = sync.Pool{New: func() any { return new(Machine) }}

// Parse parses a text, strictly if it can. The scout and the tracer may be nil.
func Parse(ctx context.Context, p *program.Program, in engine.Request, mend Mender, scout Scout, tracer func(Event)) (out engine.Result, err error) {
	if scout != nil {
		defer scout.Stop()
	}
	err = Use(ctx, p, in, func(m *Machine) {
		m.scout, m.tracer = scout, tracer
		end, ok := m.run(m.Start.Entry, m.StartPlace())
		bare := false
		if !ok {
			end, bare = mend(m, m.startRepair())
		}
		if m.UnwrapsRoot && !bare {
			m.unwrapRoot()
		}
		out = engine.Result{Root: m.root(end), Steps: m.Steps, Scouted: m.scouted, PeakCache: m.cache.peak + m.tables.peak.Nodes + m.tables.peak.Elements, General: m.tables.peak}
		out.Visited = slices.Clone(reuse.Merge(m.old.visited))
		if m.Out.Room() > maxPooled { // so it is this parse that needed the room, and not an earlier one
			out.Loose = m.Out.Room()
		}
	})
	return out, err
}

// Expected returns what is asked for at the end of a text.
func Expected(ctx context.Context, p *program.Program, in engine.Request, mend Mender) (Asked, error) {
	w := new(watch)
	err := Use(ctx, p, in, func(m *Machine) {
		m.watch, m.slowTo = w, nowhere
		_, ok := m.run(m.Start.Entry, m.StartPlace())
		w.Strictly = ok || len(w.Expected) > 0
		if !w.Strictly {
			mend(m, m.startRepair())
		}
	})
	return w.Asked, err
}

// Use calls use with a machine from the pool, which is set up for a request. It returns the error that ends that early.
func Use(ctx context.Context, p *program.Program, in engine.Request, use func(*Machine)) error {
	m := machines.Get().(*Machine)
	err := m.with(ctx, p, in, use)
	m.release()
	return err
}

// RunList runs a list alone, with a fresh credit for going back.
func (m *Machine) RunList(l *program.List, at state.Place) (end state.Place, ok bool) {
	m.cache.credit, m.cache.farthest = maxCredit, at.Offset()
	m.Spend(1)
	return m.run(l.WholeEntry, at)
}

// Adopt counts the steps of a scout, and makes its runs, which may be nil, the old tree of a fresh parse.
func (m *Machine) Adopt(runs *packed.Chunk, steps int) {
	m.Steps, m.scouted = m.Steps+steps, steps
	if runs != nil {
		m.useOld(runs, nil)
		m.slowTo = max(m.slowTo, state.Gap(runs.Length))
	}
}

// startEdit has the parse look for the runs of a tree everywhere, and note what it reads again.
func (m *Machine) startEdit(root *packed.Chunk, changes reuse.Changes) {
	m.useOld(root, changes)
	m.careful, m.slowTo = true, nowhere
}

// useOld lets the parse reuse the runs of a tree.
func (m *Machine) useOld(root *packed.Chunk, changes reuse.Changes) {
	m.old.Reset(root, changes)
	m.old.exists, m.rigid = true, m.rigid || root.Flags&packed.Rigid != 0
}

// PackRoot returns the chunk of some records as the root of a tree.
func (m *Machine) PackRoot(records []record.Record) *packed.Chunk {
	root := m.Out.Pack(records, 0).Chunk
	if m.rigid {
		root.Flags |= packed.Rigid
	}
	return root
}

// with sets an empty machine up for a request, and calls use. It returns the error that ends that early.
func (m *Machine) with(ctx context.Context, p *program.Program, in engine.Request, use func(*Machine)) (err error) {
	if in.Text.Len() > state.MaxText {
		return &LimitError{Limit: LimitSize, Offset: state.MaxText}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	m.Program, m.Ctx, m.Source, m.Length, m.PollAt = p, ctx, in.Text, uint32(in.Text.Len()), reader.PollSteps
	m.cache.floor, m.cache.credit, m.Out.Checker, m.strides = nowhere, maxCredit, m, stride.Of(p)
	if mark := lexicon.ByteOrderMark; !p.KeepsMark && in.Text.Slice(0, len(mark)) == mark {
		m.Origin = uint32(len(mark))
	}
	m.repair.word = in.Word
	if in.Old != nil {
		m.startEdit(in.Old, in.Changes)
	}
	defer func() {
		switch r := recover().(type) {
		case nil:
		case reader.Abort:
			err = r.Err
		default:
			panic(r)
		}
	}()
	use(m)
	return nil
}

// release gives the machine's scratch space to the pool, with nothing in it that points at a tree or a text.
func (m *Machine) release() {
	if m.inner != nil {
		m.inner.release()
	}
	m.releaseBodyReaders()
	if max(m.Out.Room(), cap(m.frames), cap(m.old.visited)) > maxPooled {
		return
	}
	clear(m.open[:cap(m.open)])
	out, frames, open, trivia, visited, tables := m.Out.Emptied(maxPooled), m.frames, m.open, m.trivia, m.old.visited, m.repair.emptied()
	*m = Machine{tables: m.tables.emptied()}
	m.Out, m.frames, m.open, m.trivia, m.old.visited, m.repair.repairTables = out, frames[:0], open[:0], trivia[:0], visited[:0], tables
	machines.Put(m)
}

// StartPlace returns the place at the start of the text.
func (m *Machine) StartPlace() state.Place { return state.Gap(m.Origin) }

// root makes the root node over all records and the comments after them.
func (m *Machine) root(end place) *packed.Chunk {
	m.dropToken()
	if m.HasTrivia {
		m.needIn(end, m.Context(m.Nothing))
		if m.token.special {
			m.Out.Append(m.trivia...)
		}
	}
	m.Out.Add(0, m.Length, uint32(m.Out.Len()), packed.FirstKind, 0, 0)
	return m.PackRoot(m.Out.Records)
}

// unwrapRoot takes away the node that the start rule made. Only notes and skipped text follow it.
func (m *Machine) unwrapRoot() {
	records := m.Out.Records
	for i := len(records) - 1; i >= 0; i -= records[i].Span() {
		if records[i].Flags == 0 && records[i].Symbol&packed.KindMask == packed.FirstKind {
			m.Out.Records = slices.Delete(records, i, i+1)
			return
		}
		if records[i].Flags == record.Hole && m.Out.Chunk(records[i]).Flags&packed.Folded != 0 {
			chain := m.Out.Chunk(records[i])
			records[i] = m.Out.HoleFor(record.Sealed{Chunk: chain.Bare(), Base: chain.Base})
			return
		}
	}
}
