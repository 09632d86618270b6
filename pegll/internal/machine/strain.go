package machine

// This file keeps the strain of a committed list: a count of the errors just behind,
// by which repair knows a text that has too many for each to get its full care.
//
// Repair decides by the strain, so it is part of the key of a run with repairs.
// It changes only at a repaired item, and lapses after a stretch without one. So
// a run needs to know only its first and last repaired items, and a strict run knows nothing.

import (
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

// calmBytes is the stretch without an error after which the strain lapses.
const calmBytes = 1500

// A strain is the count at the end of the last repaired item.
type strain struct {
	count uint8
	end   uint32
}

// at returns the strain on an item that starts at an offset.
func (s strain) at(offset uint32) uint8 {
	if offset-s.end > calmBytes {
		return 0
	}
	return s.count
}

// strainedBy notes a repaired item, from one offset to another, that leaves a count.
func (o *openList) strainedBy(from, to uint32, count uint8) {
	if o.pendingStrain.To == 0 {
		o.pendingStrain.From, o.pendingStrain.Before = from, o.strain.at(from)
	}
	o.pendingStrain.To, o.pendingStrain.After = to, count
	o.strain = strain{count, to}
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
	joined.To, joined.After = s.To-c.Base, s.After
}

// isStrainedOtherwise reports whether a run was repaired under another strain than the innermost list would put on it.
func (m *Machine) isStrainedOtherwise(c record.Sealed) bool {
	s, ok := strainOf(c)
	return ok && m.innermost().strain.at(s.From) != s.Before
}
