package machine

// This file joins the stack gait and the descriptors of the general gait. It has them
// read a region, and is the host that runs for them every term with one end.

import (
	"context"
	"slices"

	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/general"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/reader"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/text"
)

// generalRegion runs t to its longest end. Its descriptors and nodes are dropped
// when it returns; its result stays in the popped cache, and in the tree for the next parse.
func (m *Machine) generalRegion(t *program.Term, at place) (place, bool) {
	slot := termSlot | uint32(t.ID)
	if p, ok := m.lookup(slot, at); ok {
		return m.take(p), p.end != nowhere
	}
	if c := m.find(t.Slot, at, nil); c != nil {
		found := record.Sealed{Chunk: c, Base: at.Offset()}
		return m.take(popped{[]record.Record{m.Out.HoleFor(found)}, endOf(found), m.extentOf(found).Deeper(-m.depth)}), true
	}
	mark, outer, began := m.Out.Len(), m.Extent, m.overlay.identity()
	m.restart(at)
	region := m.runGeneral(t, at)
	p := popped{end: region.End(), extent: m.Extent}
	if p.end != nowhere {
		region.Build()
		base := at.Offset()
		if t.Slot != 0 && !max(at, p.end).IsInserted() && p.end.Offset() >= base+tinyRun && !m.overlay.touches(base, p.extent) {
			m.setKey(m.Out.Seal(mark, m.Out.Len(), base).Chunk, t.Slot, at, p.end, p.extent)
		}
		p.records = m.Out.Capture(mark)
	}
	m.store(slot, at, began, p)
	m.Extent.Merge(outer)
	m.dropToken()
	return p.end, p.end != nowhere
}

// runGeneral finds all ends of t at a place.
func (m *Machine) runGeneral(t *program.Term, at place) general.Region {
	env, floor, depth := m.env, m.cache.floor, m.depth
	m.cache.floor = min(floor, at)
	m.descend(at)
	region := general.Run(m.Program, host{m}, t, at, env)
	m.env, m.cache.floor, m.depth = env, floor, depth
	m.cache.peak = max(m.cache.peak, region.Items()+m.cache.entries.Len())
	return region
}

// Forest returns every derivation of a text. All rules of p must take the general gait.
func Forest(ctx context.Context, p *program.Program, src text.Rope) (f *general.Forest, err error) {
	// The machine is not from the pool, since the forest goes on using it.
	err = new(Machine).with(ctx, p, engine.Request{Text: src}, func(m *Machine) {
		f = m.runGeneral(p.Start, m.StartPlace()).Forest()
		m.Ctx = context.Background()
	})
	return f, err
}

// host is the machine as the general gait sees it. See [general.Host] for its methods.
type host struct{ *Machine }

func (h host) Output() *record.Buffer { return &h.Out }

func (h host) Refuse(offset uint32, ambiguous bool) { h.refuseWork(offset, ambiguous) }

func (h host) RunTerm(t *program.Term, at place, env environment, farthest uint32) (place, bool) {
	h.env = env
	h.charge(h.Offset(at), farthest)
	return h.run(t.Entry, at)
}

func (h host) Enter(t *program.Term, at place, env environment) (environment, bool) {
	h.SetEnvironment(env)
	return h.environmentIn(t, program.HaltAt, at)
}

// MayCome takes anything to be possible where repair has a patch, and at the end of a watched text: there each term must be tried.
func (h host) MayCome(s lexicon.Set, at place, env environment) bool {
	offset := at.Offset()
	if s.Full() || at.IsInserted() || h.overlay.touches(offset, extent{Reach: offset}) || h.watch != nil && offset == h.Length {
		return true
	}
	if s.Keys().Full() {
		return s.Has(h.peekByte(at, program.HaltAt))
	}
	h.env = env
	h.lex(at, program.HaltAt)
	ok := s.HasKey(h.token.Key) || h.token.Place != at
	h.dropToken()
	return ok
}

func (h host) Fork() general.Host {
	m := &Machine{Program: h.Program, strides: h.strides, Reader: reader.Reader{Ctx: h.Ctx, Source: h.Source, Length: h.Length, Origin: h.Origin}}
	m.Out = record.Buffer{Chunks: slices.Clip(h.Out.Chunks), Checker: m}
	return host{m}
}

func (h host) Root(end place) *packed.Chunk {
	if h.UnwrapsRoot {
		h.unwrapRoot()
	}
	return h.root(end)
}
