package machine

// This file reuses chunks: those of the old tree, and those that this parse
// sealed before repair sent it back. A chunk is reused only under the same
// key, and only if nothing that it examined has changed.
//
// It also keeps the strain of a committed list: a count of the errors just behind,
// by which repair knows a text that has too many for each to get its full care.
//
// Repair decides by the strain, so it is part of the key of a run with repairs.
// It changes only at a repaired item, and lapses after a stretch without one. So
// a run needs to know only its first and last repaired items, and a strict run knows nothing.

import (
	"cmp"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
	"github.com/coppice-parser/coppice/pegll/internal/reader"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
	"github.com/coppice-parser/coppice/text"
)

// ordinary stands for the Rare of a chunk that has none.
var ordinary packed.Rare

// An oldTree is the tree before an edit.
type oldTree struct {
	exists  bool
	visited []text.Range // the text that was read again
	record.Finder
}

// visit records that the text was read between two offsets.
func (o *oldTree) visit(from, to uint32) {
	if !o.exists {
		return
	}
	if n := len(o.visited); n > 0 && o.visited[n-1].Start <= int(from) && int(from) <= o.visited[n-1].End {
		o.visited[n-1].End = max(o.visited[n-1].End, int(to))
		return
	}
	o.visited = append(o.visited, text.Range{Start: int(from), End: int(to)})
}

// key returns the key of a slot at a place in the current environment.
func (m *Machine) key(slot uint16, at place) packed.Key {
	key := packed.Key{Slot: slot, Flags: m.env.Flags, Indent: m.indentAt(at)}
	if at.IsPastBreak() {
		key.Flags |= startJoined
	}
	return key
}

// setKey makes c the result of a slot between two places.
func (m *Machine) setKey(c *packed.Chunk, slot uint16, from, to place, e extent) {
	base := from.Offset()
	c.Key = m.key(slot, from)
	c.Examined, c.Reach, c.Depth = max(e.Examined, to.Offset())-base, max(e.Reach, base)-base, uint16(max(0, e.Deepest-m.depth))
	if to.IsPastBreak() {
		c.Flags |= packed.EndJoined
	}
	if m.env.Bindings != 0 {
		m.bindings.Mark(c, m.env.Bindings)
	}
}

func (m *Machine) extentOf(c record.Sealed) extent {
	return extent{Examined: c.Base + c.Examined, Reach: c.Base + c.Reach, Deepest: m.depth + int32(c.Depth)}
}

func startOf(c record.Sealed) place {
	return state.At(c.Base).PastBreakIf(c.Key.Flags&startJoined != 0)
}

func endOf(c record.Sealed) place {
	return state.At(c.Base + c.Length).PastBreakIf(c.Flags&packed.EndJoined != 0)
}

// find returns the largest reusable result of a slot at a place. In a list
// that repairs its items, in is that list.
func (m *Machine) find(slot uint16, at place, in Committed) *packed.Chunk {
	if slot == 0 || at.IsInserted() {
		return nil
	}
	key, base := m.key(slot, at), at.Offset()
	var best *packed.Chunk
	if m.repair.active {
		best = m.firstFit(m.repair.runs[runKeyOf(key, base)], record.Unchanged, key, base, in)
	} else if m.rereads != nil {
		best = m.firstFit(m.rereads[runKeyOf(key, base)], record.Unchanged, key, base, in)
	}
	if m.old.exists {
		if c, clean := m.old.At(int(base)); c != nil {
			if fit := m.firstFit(c, clean, key, base, in); fit != nil && (best == nil || fit.Length > best.Length) {
				best = fit
			}
		}
	}
	if best == nil && m.loans != nil && m.env.Bindings != 0 {
		return m.borrow(key, base, in)
	}
	return best
}

// keepForRereading lets this parse reuse a run outside repair too.
func (m *Machine) keepForRereading(c record.Sealed) {
	if m.rereads == nil {
		m.rereads = map[runKey]*packed.Chunk{}
	}
	m.rereads[runKeyOf(c.Key, c.Base)] = c.Chunk
}

// firstFit returns the first chunk that fits among c and those that start it.
func (m *Machine) firstFit(c *packed.Chunk, clean record.Clean, key packed.Key, base uint32, in Committed) *packed.Chunk {
	for ; c != nil; c = record.Starting(c) {
		if c.Key.Slot != key.Slot {
			continue
		}
		placed := record.Sealed{Chunk: c, Base: base}
		why := m.misfit(placed, clean, key, in)
		if m.tracer != nil {
			m.traceReuse(placed, why)
		}
		if why == "" {
			return c
		}
	}
	return nil
}

// misfit says why c cannot be reused, or "" if it can.
func (m *Machine) misfit(c record.Sealed, clean record.Clean, key packed.Key, in Committed) string {
	if clean.After < int(c.Length) {
		return "the edit is inside it"
	}
	if clean.After < int(c.Examined) {
		return "the edit is in the text that it examined after its end"
	}
	rare := cmp.Or(c.Rare, &ordinary)
	strict := c.Flags&packed.Repaired == 0 &&
		(in == nil || c.Layout > in.Context().Indent && (c.Flags&packed.Tail == 0 || in.EndsPlainly(endOf(c))))
	looksBack := reader.Behind + m.heredocReach(c.Base, clean.Before)
	if !strict {
		looksBack += reader.LookBehind
	} else if lexicon.IsBlank(m.ByteBefore(c.Base)) {
		looksBack += reader.MaxBlank
	}
	switch {
	case clean.Before < looksBack:
		return "the edit is in the text that it examined before its start"
	case c.Key != key || rare.Bindings != m.bindings.Key(m.env.Bindings):
		return "its context (indentation, flags or bound text) is different"
	case !strict && (in == nil || rare.Repair != in.Context() || m.isStrainedOtherwise(c)):
		return "it was parsed in another repair mode"
	case m.depth+int32(c.Depth) > MaxDepth:
		return "it would nest too deep"
	case m.isLeadingNowhere(c):
		return "its chain fails after it"
	case m.overlay.touches(c.Base, m.extentOf(c)):
		return "repair is trying a patch inside it"
	}
	return ""
}

// reuseRun adds a known run to a list, and returns the place after it; or the same place if there is none.
func (m *Machine) reuseRun(o *openList, at place) place {
	found := m.find(o.list.Slot, at, o.committed)
	if found == nil {
		return at
	}
	// Parsing a tiny run again merges it with the pending items, so edits leave no crumbs.
	if found.Length < tinyRun && found.Flags&packed.Repaired == 0 && int(o.sealed) < m.Out.Len() {
		return at
	}
	if !m.sealRun(o, m.Out.Len(), at) {
		return at
	}
	c := record.Sealed{Chunk: found, Base: at.Offset()}
	m.Steps++
	m.cache.reused += int64(c.Length)
	if s, ok := strainOf(c); ok {
		o.strain, o.redone = strain{s.After, s.To}, max(o.redone, s.Redone)
	}
	m.Out.Append(m.Out.HoleForReused(c))
	o.own.Merge(m.Extent)
	o.own.Merge(m.extentOf(c))
	o.sealed, o.pending = o.sealed+1, endOf(c)
	m.dropToken()
	m.restart(o.pending)
	return o.pending
}

// MaxStrain is the greatest strain.
const MaxStrain = 6

// The stretches without an error after which a strain lapses, and the greatest does.
const (
	calmBytes     = 1500
	longCalmBytes = 6000
	calmLinkBytes = 48 // in a chain, whose links are so short that a few slips would look like a foreign text
)

// A strain is the count at the end of the last repaired item.
type strain struct {
	count uint8
	end   uint32
}

// strainAt returns the strain on an item that starts at an offset.
func (o *openList) strainAt(offset uint32) uint8 {
	s := o.strain
	if calm := offset - s.end; calm > longCalmBytes || calm > calmBytes && s.count < MaxStrain || calm > calmLinkBytes && o.list.Chain {
		return 0
	}
	return s.count
}

// strainedBy notes a repaired item, from one offset to another.
func (o *openList) strainedBy(from, to uint32, item Step) {
	if o.pendingStrain.To == 0 {
		o.pendingStrain.From, o.pendingStrain.Before = from, o.strainAt(from)
	}
	o.pendingStrain.To, o.pendingStrain.After, o.pendingStrain.Redone = to, item.Strain, max(o.pendingStrain.Redone, item.Redone)
	o.strain = strain{item.Strain, to}
}

// sealStrain gives a new run the strain of its items.
func (o *openList) sealStrain(c record.Sealed) {
	if s := o.pendingStrain; s.To != 0 {
		s.From, s.To = s.From-c.Base, s.To-c.Base
		c.Extra().Strain, o.pendingStrain = s, packed.Strain{}
	}
}

// strainOf returns the strain of a run, in the offsets of the text, if it has repairs.
func strainOf(c record.Sealed) (s packed.Strain, ok bool) {
	if c.Rare == nil || c.Rare.Strain.To == 0 {
		return s, false
	}
	s = c.Rare.Strain
	s.From, s.To = s.From+c.Base, s.To+c.Base
	return s, true
}

// joinStrain adds to c the strain of the next of its runs.
func joinStrain(c, run record.Sealed) {
	s, ok := strainOf(run)
	if !ok {
		return
	}
	joined := &c.Extra().Strain
	if joined.To == 0 {
		joined.From, joined.Before = s.From-c.Base, s.Before
	}
	joined.To, joined.After, joined.Redone = s.To-c.Base, s.After, max(joined.Redone, s.Redone)
}

// isStrainedOtherwise reports whether a run was repaired under another strain than the innermost list would put on it.
func (m *Machine) isStrainedOtherwise(c record.Sealed) bool {
	s, ok := strainOf(c)
	return ok && m.innermost().strainAt(s.From) != s.Before
}
