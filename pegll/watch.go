package pegll

// This file collects what can come at the end of a text, for completion.

// A watch collects what is asked for at the end of the text. During repair it
// is on only for the runs that stand, not for trials.
type watch struct {
	expected []expectation
	done     bool // the innermost list has ended there
}

func (m *machine) watchOffset(offset uint32, pc int32) {
	if t := m.expects[pc]; offset == m.length && t != nil && !m.watch.done {
		m.watch.expected = append(m.watch.expected, expectation{term: t})
	}
}

func (m *machine) watchToken(pc int32) {
	t := &m.token
	if t.start < m.length {
		return
	}
	if t.column == midLine {
		t.key, t.line = t.key&^1, t.key&^1 // the line goes on
	}
	if t.column == midLine || !m.stopsAt(t.place) {
		m.watchOffset(t.start, pc)
	}
	t.place = nowhere
}

// tryWatched runs a job under the patches that it has adopted.
func (m *machine) tryWatched(j *job) outcome {
	m.watch = m.repair.watch
	r := m.try(j, noTarget)
	m.watch = nil
	return r
}

// watchEnd notes that a list which stops at the end of the text could go on there, or be closed.
func (c *committed) watchEnd(place uint32) {
	w := c.repair.watch
	if w == nil || w.done || !c.atEnd(place) {
		return
	}
	if w.done = true; c.column(place) == midLine && len(w.expected) > 0 {
		return
	}
	if w.expected = append(w.expected, expectation{term: c.list.subs[0]}); c.list.closer != nil {
		w.expected = append(w.expected, expectation{term: c.list.closer})
	}
}
