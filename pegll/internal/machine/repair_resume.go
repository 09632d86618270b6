package machine

// This file spares trials the text before their patch. Repair tries many patches at one gap, and
// until the tokens there are first asked for, all those trials do the same. So the first one leaves
// a copy of the machine at that moment, and the others go on from it.
//
// Invariant: a trial has the same outcome and records, whether or not it is resumed.

import (
	"slices"

	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

// A pauseKey is all that a trial depends on until it reads its extra patch.
type pauseKey struct {
	attempt      uint64 // 0 for a trial that is not to be resumed
	at, from, to uint32
	cuts         bool
	env          environment
}

// heights are those of the machine's stacks.
type heights struct{ frames, open, calls, seeds int }

func (m *Machine) heights() heights {
	return heights{len(m.frames), len(m.open), len(m.cache.calls), len(m.seeds)}
}

// A pause is what a trial had added to the machine when it was about to run an instruction.
type pause struct {
	key     pauseKey
	pc      int32
	at      place
	env     environment
	depth   int32
	extent  extent
	cacheTo place
	work    int
	frames  []frame
	open    []openList
	calls   []cachedCall
	records []record.Record
	walls   []Patch
}

// runTrial runs a trial under an overlay whose first patch is its one extra patch, from the last pause if that fits.
func (m *Machine) runTrial(o *overlay) (end place, ok bool) {
	t, extra, p := o.trial, &o.patches[0], m.repair.pause
	key := pauseKey{t.Attempt, extra.At, extra.From, extra.To, extra.Cuts, m.env}
	if p.key != key {
		o.pausing, o.below = key, m.heights()
		return m.run(t.Entry, t.Place)
	}
	m.frames, m.open = append(m.frames, p.frames...), append(m.open, p.open...)
	m.Out.Append(p.records...)
	for _, call := range p.calls {
		call.overlay, call.work = o.id, call.work+m.work()-p.work
		m.cache.calls = append(m.cache.calls, call)
	}
	m.env, m.depth, m.Extent, m.cacheTo = p.env, p.depth, p.extent, max(m.cacheTo, p.cacheTo)
	o.patches = append(o.patches, p.walls...)
	return m.resume(p.pc, p.at)
}

// pauseAt keeps a pause, if the instruction at pc is the first to depend on the trial's extra patch. It must have changed nothing yet.
func (m *Machine) pauseAt(pc int32, at place) {
	o := m.overlay
	if o.pausing.attempt == 0 || at.Offset() != o.pausing.at {
		return
	}
	key, frames := o.pausing, m.frames[o.below.frames:]
	o.pausing.attempt = 0
	// A run inside the trial's own has a part of its state on Go's stack.
	if len(o.asked) > 0 || len(m.seeds) > o.below.seeds || slices.ContainsFunc(frames[1:], func(f frame) bool { return f.Kind == haltFrame }) {
		return
	}
	p := m.repair.pause
	p.key, p.pc, p.at, p.env, p.depth, p.extent, p.cacheTo, p.work = key, pc, at, m.env, m.depth, m.Extent, m.cacheTo, m.work()
	p.frames = append(p.frames[:0], frames...)
	p.open = append(p.open[:0], m.open[o.below.open:]...)
	p.calls = append(p.calls[:0], m.cache.calls[o.below.calls:]...)
	p.records = append(p.records[:0], m.Out.Records[o.trial.Mark:]...)
	p.walls = append(p.walls[:0], o.patches[1+len(o.trial.Patches):]...)
}

// startsWithToken reports whether the instruction at pc, which is asking for a token, has done nothing else yet.
func (m *Machine) startsWithToken(pc int32) bool {
	switch m.Code[pc].Op {
	case program.OpToken, program.OpTestKey, program.OpSwitchKey, program.OpPredict, program.OpSolo:
		return true
	case program.OpNewline:
		return !m.HasDirectives
	case program.OpItem:
		return m.innermost().column != unread // else it has stepped over a run
	default:
		return false
	}
}

// emptied returns a pause that no trial fits, with p's room if that is small.
func (p *pause) emptied() *pause {
	if p == nil || max(cap(p.frames), cap(p.records)) > maxPooled {
		return new(pause)
	}
	p.key = pauseKey{}
	return p
}
