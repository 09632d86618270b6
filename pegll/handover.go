package pegll

// This file hands the list that holds a failure over to repair, and puts the
// finished list in its place when the item around it is run again.

import (
	"slices"
)

// mayHandOver bounds the lists that repair inside each other, since each reads the rest again.
func (j *job) mayHandOver() bool { return j.in == nil || j.in.Level < maxLevels }

// tryHandover runs the job so that the list which holds its failure, if any, is handed over.
func (s *search) tryHandover() outcome {
	j, gap := s.job, s.failure.reach
	if s.failure.wall || !j.mayHandOver() || s.isTooDeep() {
		return outcome{}
	}
	failed := target{gap, s.peek(2*gap | 1).start}
	if j.in != nil && s.isNear(j, s.peek(j.place).start, failed) {
		return outcome{}
	}
	return s.try(j, failed)
}

// isNear reports whether a target is on the line of an offset, and close enough to the start of j for its own patches.
func (m *machine) isNear(j *job, offset uint32, t target) bool {
	return j.in != nil && t.start-j.place>>1 < nearBytes && m.lastLineStart(offset, t.start) == nowhere
}

// isDoubtful reports whether a handover leaves more wrong than one slip in the list would.
func (m *machine) isDoubtful(j *job, r outcome) bool {
	switch {
	case r.handed.faults() > 1:
		return true
	case r.ok:
		return j.in != nil && r.handed.end>>1+nearBytes > r.end>>1 && !j.in.fits(j, r.end)
	}
	return !r.wall && r.reach < r.handed.end>>1+nearBytes
}

// delegated is called at the start of each list under an overlay. If the list
// is handed over, it adds its records and returns its end.
func (m *machine) delegated(l *list, place uint32) (end uint32, ok bool) {
	o := m.overlay
	if !l.repairs {
		return 0, false
	}
	p, _ := o.patchAt(place)
	if p != nil {
		if !o.spent(place) || p.to != p.at || p.blocks {
			return 0, false
		}
		place = 2*p.at | place&1
	}
	is := func(h handover) bool { return h.list == l && h.place == place && h.env == m.env }
	if i := slices.IndexFunc(o.job.handed, is); i >= 0 {
		return m.takeFinished(o.job.handed[i].finished, place), true
	}
	if o.handed != nil && is(*o.handed) {
		return m.takeFinished(o.handed.finished, place), true
	}
	if o.target == noTarget || place>>1 > o.target.start {
		return 0, false
	}
	f := m.handOver(o, l, place)
	if f == nil {
		return 0, false
	}
	o.handed, o.target = &handover{l, place, m.env, f}, noTarget
	m.renew(o)
	return m.takeFinished(f, place), true
}

// handOver finishes the list at a place, if it holds the overlay's target and that changes anything.
func (m *machine) handOver(o *overlay, l *list, place uint32) *finished {
	if m.isNear(o.job, place>>1, o.target) {
		return nil
	}
	outer := m.extent
	m.setOverlay(nil)
	end := m.strictEnd(l, place)
	var f *finished
	if m.extent.reach >= o.target.gap && m.peek(2*m.extent.reach|1).start >= o.target.start {
		f = m.finish(l, place, m.repairContext(o.job, l, place))
		if f.faults() == 0 && f.end == end || f.end == place && l.once {
			f = nil
		}
	}
	m.extent.reach = 0
	m.extent.merge(outer)
	m.setOverlay(o)
	return f
}

// takeFinished adds the records of a finished list, and walls off its end if it is unclosed.
func (m *machine) takeFinished(f *finished, place uint32) uint32 {
	end := m.take(f.popped)
	o := m.overlay
	if p, _ := o.patchAt(end); f.unclosed && p == nil {
		wall := gapPatch(end >> 1)
		wall.blocks, wall.wall = true, true
		o.patches = append(o.patches, wall)
		m.renew(o)
	} else if p != nil && end>>1 == place>>1 {
		// The list is empty, and the tokens inserted before it have been read.
		return o.virtual(p, len(p.insert)) | end&1
	}
	return end
}
