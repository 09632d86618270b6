package machine

// This file hands the list that holds a failure over to repair, and puts the
// finished list in its place when the item around it is run again.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// A Target is the start of a token, and an offset at or before its gap.
type Target struct{ Gap, Start uint32 }

// NoTarget hands no list over.
var NoTarget = Target{noOffset, noOffset}

// A Handler is repair, as the machine sees it during a trial.
type Handler interface {
	// Keeps reports whether the item mends a failure itself, if that lies in list l, which starts at an offset.
	Keeps(l *program.List, offset uint32, failure Target) bool
	// Commit returns what repairs the items of a list.
	Commit(l *program.List, at state.Place) Committed
	// MayLeave reports whether the item may match and leave an inserted token to the list around it.
	MayLeave(t *lexicon.Token) bool
}

// A Committed repairs the items of one list: an item that fails no longer ends it.
type Committed interface {
	// Context returns all that its decisions depend on, besides the text.
	Context() packed.Repair
	// IsEmptyAndUnclosed reports whether the list that starts at a place ends there, without its closer.
	IsEmptyAndUnclosed(at state.Place) bool
	// Step parses one item, repairs one, or ends the list. Only a step that it calls repaired may depend on the strain.
	Step(at state.Place, strain uint8) Step
	// EndsPlainly reports whether the list ends at a place as it should, so that its last item is above suspicion.
	EndsPlainly(at state.Place) bool
}

// A Step is what one turn of a committed list did.
type Step struct {
	End      place
	Reach    uint32
	Layout   int16
	Repaired bool
	Strain   uint8 // after a repaired item
	Redone   uint8 // the most times that a stretch of its text was repaired in vain
	Forks    bool  // it is a link of a rightward chain, and has an alternative
	Last     bool  // the list ends after it
	Unclosed bool
}

// A Handover is a list inside an item that repair has parsed on its own.
type Handover struct {
	List  *program.List
	Place place
	env   environment
	*Finished
}

type finishKey struct {
	place  place
	env    environment
	strain uint8
	packed.Repair
}

// A Finished list may have errors, and may lack its closer.
type Finished struct {
	result   popped
	Errors   int
	Strain   uint8 // at its end
	Redone   uint8 // the most of any of its steps
	Unclosed bool
}

// End returns the place after the list.
func (f *Finished) End() state.Place { return f.result.end }

// Faults returns the number of errors, with a missing closer as one.
func (f *Finished) Faults() int {
	if f.Unclosed {
		return f.Errors + 1
	}
	return f.Errors
}

// HasNote reports whether a diagnostic of a handed list starts between two offsets, or at either.
func (m *Machine) HasNote(list *Handover, from, to uint32) bool {
	return m.Out.HasNote(list.result.records, from, to)
}

// takeHanded is called at the start of each list under an overlay. If the list
// is handed over, it adds its records and returns its end.
func (m *Machine) takeHanded(l *program.List, at place) (end place, ok bool) {
	o := m.overlay
	if !l.Repairs {
		return 0, false
	}
	if p, _ := o.patchAt(at); p != nil {
		if !o.isSpent(at) || p.To != p.At || p.Blocks {
			return 0, false
		}
		at = state.At(p.At).WithBreakOf(at)
	}
	is := func(h Handover) bool { return h.List == l && h.Place == at && h.env == m.env }
	if i := slices.IndexFunc(o.trial.Handed, is); i >= 0 {
		return m.takeFinished(o.trial.Handed[i].Finished, at), true
	}
	if o.handed != nil && is(*o.handed) {
		return m.takeFinished(o.handed.Finished, at), true
	}
	if o.target == NoTarget || at.Offset() > o.target.Start {
		return 0, false
	}
	f := m.handOver(o, l, at)
	if f == nil {
		return 0, false
	}
	o.handed, o.target = &Handover{l, at, m.env, f}, NoTarget
	m.repair.renew(o)
	return m.takeFinished(f, at), true
}

// handOver finishes the list at a place, if it holds the overlay's target and that changes anything.
func (m *Machine) handOver(o *overlay, l *program.List, at place) *Finished {
	// A chain right inside a link is mostly the rest of the same one, which each of the link's trials would repair anew.
	if l.Chain && (m.repair.inChain || o.linked > 0) || o.trial.Owner.Keeps(l, at.Offset(), o.target) {
		return nil
	}
	outer := m.Extent
	m.setOverlay(nil)
	end := m.strictEnd(l, at)
	var f *Finished
	if m.Extent.Reach >= o.target.Gap && m.Peek(state.Gap(m.Extent.Reach)).Start >= o.target.Start {
		f = m.finish(l, at, o.trial.Owner.Commit(l, at), o.trial.Strain)
		if l.Chain && f.Faults() == 0 {
			o.linked = max(1, f.End().Offset()-at.Offset())
		}
		if f.Faults() == 0 && (f.End() == end || l.Chain) || f.End() == at && l.AtLeastOnce {
			f = nil
		}
	}
	m.Extent.Reach = 0
	m.Extent.Merge(outer)
	m.setOverlay(o)
	return f
}

// takeFinished adds the records of a finished list, and walls off its end if it is unclosed.
func (m *Machine) takeFinished(f *Finished, at place) place {
	end := m.take(f.result)
	o := m.overlay
	if p, _ := o.patchAt(end); f.Unclosed && p == nil {
		wall := GapPatch(end.Offset())
		wall.Blocks, wall.wall = true, true
		o.patches = append(o.patches, wall)
		m.repair.renew(o)
	} else if p != nil && end.Offset() == at.Offset() {
		// The list is empty, and the tokens inserted before it have been read.
		return o.placeAfter(p, len(p.Insert)).WithBreakOf(end)
	}
	return end
}

// finish returns the list at a place as c repairs it.
func (m *Machine) finish(l *program.List, at place, c Committed, count uint8) *Finished {
	key := finishKey{at, m.env, count, c.Context()}
	if f := m.repair.finished[key]; f != nil && m.depth+f.result.extent.Deepest <= MaxDepth {
		m.Extent.Merge(extent{Examined: f.result.extent.Examined, Deepest: m.depth + f.result.extent.Deepest})
		return f
	}
	mark, outer := m.Out.Len(), m.Extent
	m.restart(at)
	m.repair.level++
	right, inChain, floor := m.right, m.repair.inChain, m.cache.floor
	m.repair.inChain = l.Chain
	m.right = rightChain{level: right.level + 1} // its items may be links
	last := m.committedItems(l, at, c, strain{count, at.Offset()})
	end := last.End
	m.right, m.repair.inChain, m.cache.floor = right, inChain, floor // the trials of the job around it start before it
	m.repair.level--

	f := &Finished{Strain: last.Strain, Redone: last.Redone, Unclosed: last.Unclosed && (l.Closer != nil || c.Context().BeforeWord)}
	f.result = popped{m.Out.Cut(mark), end, extent{Examined: m.Extent.Examined, Reach: end.Offset(), Deepest: m.Extent.Deepest - m.depth}}
	f.Errors = m.Out.Notes(f.result.records)
	m.Extent.Merge(outer)
	m.repair.finished[key] = f
	return f
}

// committedItems parses a committed list from a place to its end, which the step that it returns describes.
func (m *Machine) committedItems(l *program.List, at place, c Committed, before strain) Step {
	if c.IsEmptyAndUnclosed(at) {
		return Step{End: at, Unclosed: true, Strain: before.count}
	}
	o := m.openList(l, at, MidLine)
	o.committed, o.strain = c, before
	for {
		if end := m.reuseRun(m.innermost(), at); end != at {
			at = end
			continue
		}
		if m.repair.level == 1 {
			// Until the list ends, nothing comes back to the left of this item but through the list's own runs.
			m.cache.floor = at
			if len(m.repair.finished) > maxKept {
				m.repair.finished = map[finishKey]*Finished{}
			}
		}
		f := frame{place: at, mark: uint32(m.Out.Len())}
		s := c.Step(at, m.innermost().strainAt(at.Offset()))
		m.innermost().redone = max(m.innermost().redone, s.Redone)
		if s.End != at {
			m.Extent.Reach = max(s.Reach, s.End.Offset())
			m.addItem(m.innermost(), s, &f)
			at = s.End
			m.restart(at)
		}
		if s.Last {
			s.Strain, s.Redone = m.innermost().strainAt(at.Offset()), m.innermost().redone
			m.endList(at)
			m.watchEnd(l, at)
			return s
		}
	}
}

// Take adds the records of a finished list, outside any trial, and returns its end.
func (m *Machine) Take(f *Finished) state.Place { return m.take(f.result) }

// TakeRepaired adds the records of the list at a place as c repairs it, outside any trial.
func (m *Machine) TakeRepaired(l *program.List, at place, c Committed, strain uint8) *Finished {
	f := m.finish(l, at, c, strain)
	m.take(f.result)
	return f
}
