package pegll

// This file is the way into the machine.

import (
	"context"
	"slices"
	"sync"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/internal/reuse"
)

// maxPooled is the most records whose room a machine keeps for the next parse.
const maxPooled = 1 << 14

var machines = sync.Pool{New: func() any { return new(machine) }}

// Parse is for package incremental. Other programs parse through that.
func (p *Program) Parse(ctx context.Context, in reuse.Request) (out reuse.Result, err error) {
	return p.parse(ctx, in, nil)
}

func (p *Program) parse(ctx context.Context, in reuse.Request, tracer func(Event)) (out reuse.Result, err error) {
	if in.General {
		if p, err = p.as(variant{general: true}); err != nil {
			return out, err
		}
	}
	err = p.with(ctx, in, func(m *machine) {
		m.tracer = tracer
		out.Root = m.parse()
		out.Steps, out.PeakCache, out.Visited = m.steps, m.cache.peak, slices.Clone(reuse.Merge(m.visited))
	})
	return out, err
}

// Expected is for package incremental. It returns the kinds of token that can come at the end of the text.
func (p *Program) Expected(ctx context.Context, in reuse.Request) ([]uint16, error) {
	w := new(watch)
	err := p.with(ctx, in, func(m *machine) {
		m.watch = w
		if _, ok := m.run(m.start.entry, m.startPlace()); !ok && len(w.expected) == 0 {
			m.repairAll(m.startPlace(), m.extent.reach)
		}
	})
	if err != nil {
		return nil, err
	}
	return p.kindsOf(w.expected), nil
}

// with calls use with a machine that is set up for a request.
func (p *Program) with(ctx context.Context, in reuse.Request, use func(*machine)) (err error) {
	if in.Text.Len() > MaxText {
		return &LimitError{Limit: limitSize, Offset: MaxText}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	m := machines.Get().(*machine)
	m.Program, m.ctx, m.source, m.length, m.pollAt = p, ctx, in.Text, uint32(in.Text.Len()), pollSteps
	m.cache.floor, m.cache.credit = nowhere, maxCredit
	if !p.keepsMark && in.Text.Slice(0, len(byteOrderMark)) == byteOrderMark {
		m.origin = uint32(len(byteOrderMark))
	}
	if in.Old != nil {
		m.finder.Reset(in.Old, in.Changes)
		m.old, m.careful, m.slowTo = &m.finder, true, nowhere
	}
	defer func() {
		switch r := recover().(type) {
		case nil:
		case abort:
			err = r.err
		default:
			panic(r)
		}
		m.release()
	}()
	use(m)
	return nil
}

// release gives the machine's scratch space to the pool, with nothing in it that points at a tree or a text.
func (m *machine) release() {
	if m.retained || max(cap(m.out), cap(m.frames), cap(m.tallies), cap(m.visited)) > maxPooled {
		return
	}
	clear(m.chunks)
	clear(m.open[:cap(m.open)])
	if cap(m.chunks) > maxPooled {
		m.chunks = nil
	}
	if m.repair.active {
		m.repair.forget()
		clear(m.cutTokens[:cap(m.cutTokens)])
	}
	*m = machine{
		out: m.out[:0], frames: m.frames[:0], open: m.open[:0], trivia: m.trivia[:0], chunks: m.chunks[:0], tallies: m.tallies,
		visited: m.visited[:0], cutTokens: m.cutTokens, repair: repairState{runs: m.repair.runs, finished: m.repair.finished, spare: m.repair.spare},
	}
	machines.Put(m)
}

func (m *machine) startPlace() uint32 { return 2*m.origin + 1 }

// parse parses the whole text, strictly if it can.
func (m *machine) parse() *packed.Chunk {
	end, ok := m.run(m.start.entry, m.startPlace())
	if !ok {
		end = m.repairAll(m.startPlace(), m.extent.reach)
	}
	return m.root(end)
}

// root makes the root node over all records and the comments after them.
func (m *machine) root(end uint32) *packed.Chunk {
	if m.unwrap && !m.unwrapped {
		m.unwrapRoot()
	}
	m.token.place = nowhere
	if m.hasTrivia && m.peek(end).special {
		m.out = append(m.out, m.trivia...)
	}
	m.out = append(m.out, record{end: m.length, size: uint32(len(m.out)), symbol: packed.FirstKind})
	return m.pack(m.out, 0)
}

// unwrapRoot takes away the node that the start rule made. Only notes and skipped text follow it.
func (m *machine) unwrapRoot() {
	for i := len(m.out) - 1; i >= 0; i -= m.out[i].span() {
		if m.out[i].flags == 0 && m.out[i].symbol&packed.KindMask == packed.FirstKind {
			m.out = append(m.out[:i], m.out[i+1:]...)
			return
		}
	}
}
