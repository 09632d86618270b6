package machine

// This file is what repair asks of the machine: run this item under these patches.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
	"github.com/coppice-parser/coppice/pegll/internal/survey"
	"github.com/coppice-parser/coppice/text"
)

// A Trial is an item to run, and what repair has decided about it so far.
type Trial struct {
	Entry   int32 // its code
	Place   place
	Mark    int // where its records start
	Patches []Patch
	Handed  []Handover
	Least   uint32  // a match that ends at or before this offset, if it is not 0, has left part of the item
	Strain  uint8   // on the lists that it hands over
	Watched bool    // this run stands, so what it asks for at the end of the text counts
	Attempt uint64  // unless it is 0, trials with this number differ only in their extra patches and targets
	Owner   Handler // needed only with a target
}

// An Outcome is the result of running a trial once.
type Outcome struct {
	OK       bool
	End      place
	Reach    uint32
	Depth    int32          // how deep regions nested
	Unread   *lexicon.Token // it matched, and left this last inserted token unread
	Wall     bool           // it failed at the end of an unclosed list, which is at Reach
	Handed   *Handover
	Linked   uint32        // the bytes of a sound chain before the target, which a trial steps over
	Expected []Expectation // at the gap that a probe blocks
}

// A runKey is where a run starts, its slot, and a digest of its context.
type runKey uint64

func runKeyOf(key packed.Key, base uint32) runKey {
	return runKey(base)<<32 | runKey(key.Slot)<<16 | runKey(key.Flags^key.Indent)
}

// repairState is what the machine keeps for the sake of repair.
type repairState struct {
	active   bool
	watch    *watch
	word     text.Range // see [engine.Request]
	overlays uint32     // how many there have been
	level    int        // the lists that are being finished
	inChain  bool       // the innermost of them is a chain
	stops    int
	stopped  [8]stopped // the latest
	repairTables
}

// repairTables are the part of that whose room serves the next parse.
type repairTables struct {
	runs     map[runKey]*packed.Chunk // the largest run sealed in this parse, at each start
	finished map[finishKey]*Finished
	spare    []*overlay
	strict   *Trial // the one without patches
	tokens   *keptTokens
	pause    *pause
}

// emptied empties the tables, and keeps their room if that is small.
func (r *repairState) emptied() repairTables {
	if len(r.runs)+len(r.finished) > maxKept {
		r.runs, r.finished = nil, nil
	} else if r.active {
		clear(r.runs)
		clear(r.finished)
	}
	return r.repairTables
}

func (r *repairState) index(c record.Sealed) {
	key := runKeyOf(c.Key, c.Base)
	// A run with repairs serves fewer callers, and holds the strict ones that it starts with.
	if known := r.runs[key]; known == nil || known.Length <= c.Length {
		r.runs[key] = c.Chunk
	}
}

// startRepair readies the machine for trials, and returns how the strict parse failed.
func (m *Machine) startRepair() Outcome {
	m.Survey = survey.Of(m.Program)
	r := &m.repair
	r.active, r.watch = true, m.watch
	if r.runs == nil {
		r.runs, r.finished = map[runKey]*packed.Chunk{}, map[finishKey]*Finished{}
	}
	if r.strict == nil {
		r.strict = new(Trial)
	}
	r.tokens, r.pause = r.tokens.emptied(), r.pause.emptied()
	m.slowTo, m.cache.floor, m.watch = nowhere, 0, nil
	for _, c := range m.Out.Chunks {
		if c.Key.Slot != 0 {
			r.index(c)
		}
	}
	return Outcome{Reach: m.Extent.Reach, Depth: m.Extent.Deepest}
}

// Try runs a trial under its patches and extra ones, and leaves the records of a match.
// The first list to reach the target, unless that is [NoTarget], is handed over.
func (m *Machine) Try(t *Trial, target Target, extra ...Patch) Outcome {
	m.Out.Truncate(t.Mark)
	var o *overlay
	if len(t.Patches)+len(extra)+len(t.Handed) > 0 || target != NoTarget {
		o = m.repair.newOverlay(t, target, extra)
		defer m.repair.drop(o)
	}
	if t.Watched {
		m.watch = m.repair.watch
	}
	asked := m.watch.count()
	m.setOverlay(o)
	m.forgive(t.Place.Offset())
	outer := m.Extent
	m.restart(t.Place)
	var r Outcome
	if len(extra) == 1 && target == NoTarget && t.Attempt != 0 && m.ContextAt == nil && m.tracer == nil { // a trace shows each call whole
		r.End, r.OK = m.runTrial(o)
	} else {
		r.End, r.OK = m.run(t.Entry, t.Place)
	}
	r.Reach, r.Depth = m.Extent.Reach, m.Extent.Deepest-m.depth
	if o != nil {
		m.settle(o, &r)
	}
	r.OK = r.OK && (t.Least == 0 || r.End.Offset() > t.Least || o != nil && o.isProbe())
	m.Extent.Merge(outer)
	m.setOverlay(nil)
	if m.watch.count() > asked {
		m.stopIfSeen(t, r)
	}
	m.watch, m.cacheTo = nil, min(m.cacheTo, m.cache.frontier())
	return r
}

// settle completes the outcome of a run under an overlay.
func (m *Machine) settle(o *overlay, r *Outcome) {
	r.Handed, r.Linked = o.handed, o.linked
	if o.isProbe() {
		r.Expected = slices.Clone(o.expected)
	}
	if !r.OK {
		if i := slices.IndexFunc(o.patches, func(p Patch) bool { return p.wall }); i >= 0 {
			r.Wall, r.Reach = true, o.patches[i].At
		}
		return
	}
	if p, n := o.patchAt(r.End); p != nil {
		if n < len(p.Insert) {
			r.OK = n == len(p.Insert)-1 && o.trial.Owner.MayLeave(p.Insert[n])
			if r.OK {
				r.Unread = p.Insert[n]
			}
		}
		r.End = state.At(p.To).WithBreakOf(r.End)
		if p.Skipped != nil && r.OK {
			m.Out.Append(p.Skipped...)
			m.Out.Last().Flags = 0
		}
	}
	// A repair that only a lookahead read would leave no error in the tree.
	if r.OK && r.Unread == nil && o.altersText() && !m.Out.HasError(o.trial.Mark) {
		r.OK = false
	}
}

// Strictly runs the code at pc on the text as it is, and drops its records.
func (m *Machine) Strictly(pc int32, at place) Outcome {
	t, mark := m.repair.strict, m.Out.Len()
	t.Entry, t.Place, t.Mark = pc, at, mark
	r := m.Try(t, NoTarget)
	if r.OK {
		m.rewind(&frame{place: at, mark: uint32(mark)}, r.End)
	}
	return r
}
