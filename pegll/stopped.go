package pegll

// This file remembers the last few lists that ended at a failed item, or just
// after one that gave up a part. They are the lists that repair asks about, so
// it need not run them again to learn how they fail.

// A stopped is such a list. Its extents count deepest from the depth of the list.
type stopped struct {
	list       *list
	start, end uint32
	env        environment
	whole      extent
	item       extent // of the one that failed, or gave up a part
	itemStart  uint32 // end, for one that failed
}

// at returns the extent at a depth.
func (e extent) at(depth int32) extent { return extent{e.examined, e.reach, e.deepest + depth} }

// mayRepair reports whether repair may come back to a list, and would be glad of what is known of it.
func (m *machine) mayRepair(o *openList) bool {
	return m.overlay == nil && (m.old != nil || m.repair.active) && o.list.repairs
}

// stopList ends the list on top at an item that failed. It keeps the items before that one as a run.
func (m *machine) stopList(place uint32) bool {
	o := &m.open[len(m.open)-1]
	if !m.mayRepair(o) {
		return m.endList(place)
	}
	s := stopped{list: o.list, start: o.start, end: place, env: m.env, whole: m.extent, item: m.extent, itemStart: place}
	if m.extent.reach > place>>1 {
		if place-o.pending >= tinyRun {
			m.sealRun(o, len(m.out), place)
		}
	} else if s.item, s.itemStart = o.gaveUp.extent, o.gaveUp.start; o.gaveUp.end != place || o.gaveUp.start == place {
		return m.endList(place)
	}
	s.whole.merge(o.own)
	s.whole.merge(o.run.extent)
	s.whole, s.item = s.whole.at(-m.depth), s.item.at(-m.depth)
	m.stops++
	m.stopped[m.stops%len(m.stopped)] = s
	o.loose = o.sealed-o.mark < maxLoose
	return m.endList(place)
}

// A shortItem is one that matched, but had read farther than its end.
type shortItem struct {
	start, end uint32
	extent
}

func (m *machine) findStopped(l *list, is func(*stopped) bool) *stopped {
	for i := range m.stopped {
		if s := &m.stopped[i]; s.list == l && is(s) && s.env == m.env && m.depth+s.whole.deepest <= MaxDepth && m.repair.watch == nil {
			return s
		}
	}
	return nil
}

// stoppedAt returns the list whose item at a place is known to fail or to give up a part, or nil.
func (m *machine) stoppedAt(l *list, place uint32) *stopped {
	return m.findStopped(l, func(s *stopped) bool { return s.itemStart == place })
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
