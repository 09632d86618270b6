package pegll

// This file remembers the last few lists that ended at a failed item. They are
// the lists that repair asks about, so it need not run them again to learn how they fail.

// A stopped is such a list. Its extents count deepest from the depth of the list.
type stopped struct {
	list       *list
	start, end uint32
	env        environment
	whole      extent
	item       extent // of the one that failed
}

// at returns the extent at a depth.
func (e extent) at(depth int32) extent { return extent{e.examined, e.reach, e.deepest + depth} }

// stopList ends the list on top at an item that failed. It keeps the items before that one as a run.
func (m *machine) stopList(place uint32) bool {
	if o := &m.open[len(m.open)-1]; m.overlay == nil && (m.old != nil || m.repair.active) && o.list.repairs && m.extent.reach > place>>1 {
		if place-o.pending >= tinyRun {
			m.sealRun(o, len(m.out), place)
		}
		whole := m.extent
		whole.merge(o.own)
		whole.merge(o.run.extent)
		m.stops++
		m.stopped[m.stops%len(m.stopped)] = stopped{o.list, o.start, place, m.env, whole.at(-m.depth), m.extent.at(-m.depth)}
	}
	return m.endList(place)
}

func (m *machine) findStopped(l *list, is func(*stopped) bool) *stopped {
	for i := range m.stopped {
		if s := &m.stopped[i]; s.list == l && is(s) && s.env == m.env && m.depth+s.whole.deepest <= MaxDepth && m.repair.watch == nil {
			return s
		}
	}
	return nil
}

// stoppedAt returns the list whose item is known to fail at a place, or nil.
func (m *machine) stoppedAt(l *list, place uint32) *stopped {
	return m.findStopped(l, func(s *stopped) bool { return s.end == place })
}

// strictEnd returns where the strict parser ends a list that starts at a place, and leaves its extent.
func (m *machine) strictEnd(l *list, place uint32) uint32 {
	if s := m.findStopped(l, func(s *stopped) bool { return s.start == place }); s != nil {
		m.extent = s.whole.at(m.depth)
		return s.end
	}
	mark := len(m.out)
	m.restart(place)
	end, _ := m.run(l.whole, place)
	m.out = m.out[:mark]
	return end
}
