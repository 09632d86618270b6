package pegll

// This file is the outline of repair, which starts only once the strict parse has failed.
//
// A job is an item that fails: at first the whole text. If the failure lies in
// a list on later lines, that list is handed over (handover.go, commit.go): it is parsed item
// by item, and only the items that fail become jobs. Otherwise the job tries
// patches near the failure (search.go, patches.go), and keeps the first under which the item
// matches and fits the layout (layout.go). What no patch mends is an ERROR (junk.go).
//
// Invariant: every decision is a function of the text examined and the list's
// packed.Repair, never of steps, caches or the old tree. So a run with errors
// is reused like any other, and an edited tree equals a fresh one.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
)

// A runKey is where a run starts, its slot, and a digest of its context.
type runKey uint64

func runKeyOf(key packed.Key, base uint32) runKey {
	return runKey(base)<<32 | runKey(key.Slot)<<16 | runKey(key.Flags^key.Indent)
}

type repairState struct {
	active   bool
	watch    *watch
	overlays uint32                   // how many there have been
	level    int                      // the lists that are being finished
	runs     map[runKey]*packed.Chunk // the largest run sealed in this parse, at each start
	finished map[finishKey]*finished
	spare    []*overlay
}

// forget empties the tables, and keeps their room if that is small.
func (r *repairState) forget() {
	if len(r.runs)+len(r.finished) > maxKept {
		r.runs, r.finished = nil, nil
	}
	clear(r.runs)
	clear(r.finished)
}

func (r *repairState) index(c sealed) {
	key := runKeyOf(c.Key, c.base)
	// A run with repairs serves fewer callers, and holds the strict ones that it starts with.
	if known := r.runs[key]; known == nil || known.Length <= c.Length {
		r.runs[key] = c.Chunk
	}
}

// A job is one item under repair.
type job struct {
	entry   int32
	place   uint32
	mark    int
	in      *committed // nil for the whole text
	indent  int16      // of the line on which the item starts
	patches []patch
	handed  []handover
	notes   []packed.Note
	least   uint32  // a match that ends at or before this offset, if it is not 0, has left part of the item
	last    outcome // if it is ok, the records from mark on are those of the solved job
	tried   int     // the bytes that trials have had to read before their patch
}

// An outcome is the result of running a job once.
type outcome struct {
	ok       bool
	end      uint32
	reach    uint32
	depth    int32 // how deep regions nested
	closes   bool  // it matched only because the closer of its list was inserted after it
	wall     bool  // it failed at the end of an unclosed list, which is at reach
	handed   *handover
	expected []expectation
}

// repairAll parses a text whose strict parse failed at reach. It leaves the records of the root's children.
func (m *machine) repairAll(place, reach uint32) (end uint32) {
	m.prepare()
	if m.repair.active, m.repair.watch = true, m.watch; m.repair.runs == nil {
		m.repair.runs, m.repair.finished = map[runKey]*packed.Chunk{}, map[finishKey]*finished{}
	}
	m.slowTo, m.cache.floor, m.watch = nowhere, 0, nil
	for _, c := range m.chunks {
		if c.Key.Slot != 0 {
			m.repair.index(c)
		}
	}
	j := &job{entry: m.start.entry, place: place}
	if m.solve(j, outcome{reach: reach, depth: m.extent.deepest}) {
		return m.conclude(j).end
	}
	m.unwrapped = true
	return m.junkAll(j)
}

// try runs a job under its patches and extra ones, and leaves the records of a match.
func (m *machine) try(j *job, target target, extra ...patch) outcome {
	m.out, j.last = m.out[:j.mark], outcome{}
	var o *overlay
	if len(j.patches)+len(extra)+len(j.handed) > 0 || target != noTarget {
		o = m.newOverlay(j, target, extra)
		defer m.drop(o)
	}
	m.setOverlay(o)
	m.forgive(j.place >> 1)
	outer := m.extent
	m.restart(j.place)
	var r outcome
	r.end, r.ok = m.run(j.entry, j.place)
	r.reach, r.depth = m.extent.reach, m.extent.deepest-m.depth
	if o != nil {
		m.settle(o, &r)
		// A repair that only a lookahead read would leave no error in the tree.
		if r.ok && !r.closes && o.repairs() && !slices.ContainsFunc(m.out[j.mark:], m.hasError) {
			r.ok = false
		}
	}
	r.ok = r.ok && (j.least == 0 || r.end>>1 > j.least || o != nil && o.isProbe())
	m.extent.merge(outer)
	m.setOverlay(nil)
	m.cacheTo = min(m.cacheTo, 2*m.cache.farthest+2)
	return r
}

func (m *machine) hasError(r record) bool {
	return r.symbol&packed.HasError != 0 || r.flags&hole != 0 && m.chunks[r.size].Flags&packed.Broken != 0
}

// settle completes the outcome of a run under an overlay.
func (m *machine) settle(o *overlay, r *outcome) {
	r.handed, r.expected = o.handed, o.expected
	if !r.ok {
		if i := slices.IndexFunc(o.patches, func(p patch) bool { return p.wall }); i >= 0 {
			r.wall, r.reach = true, o.patches[i].at
		}
		return
	}
	p, n := o.patchAt(r.end)
	if p == nil {
		return
	}
	if n < len(p.insert) {
		in := o.job.in
		r.closes = n == len(p.insert)-1 && in != nil && in.isCloser(p.insert[n])
		r.ok = r.closes
	}
	if r.end = 2*p.to | r.end&1; p.skipped != nil && r.ok {
		m.out = append(m.out, p.skipped...)
		m.out[len(m.out)-1].flags = 0
	}
}

// solve looks for patches and handovers under which j, which failed with r, matches.
func (m *machine) solve(j *job, r outcome) bool {
	for rounds := 0; rounds < maxRounds && len(j.handed) < maxHandovers; {
		s := search{machine: m, job: j, failure: r}
		if handed := s.tryHandover(); handed.handed != nil {
			// One slip in the line that opens a list can make all its items look wrong.
			if j.last = handed; m.isDoubtful(j, handed) && s.elsewhere(handed.handed) || handed.wall && s.isCutHeader(handed.handed) {
				s.adopt()
				return true
			}
			if s.best.rank == perfect {
				j.last = outcome{} // the records are those of a patch that was turned down
			}
			if j.handed, r = append(j.handed, *handed.handed), handed; r.ok {
				return true
			}
			continue
		}
		if rounds++; !s.run() {
			return false
		}
		if s.adopt(); s.best.ok {
			return true
		}
		if r = s.best.outcome; m.repair.watch != nil {
			m.tryWatched(j)
		}
	}
	return false
}

// conclude runs a solved job for its records, and adds its notes.
func (m *machine) conclude(j *job) outcome {
	r := j.last
	if !r.ok || m.repair.watch != nil {
		r = m.tryWatched(j)
	}
	for _, note := range j.notes {
		m.note(note, r.end>>1)
	}
	return r
}

// note adds a diagnostic to the records, which end at an offset.
func (m *machine) note(note packed.Note, offset uint32) {
	m.notes = append(m.notes, note)
	m.out = append(m.out, record{start: offset, end: offset, size: uint32(len(m.notes) - 1), flags: noted})
}
