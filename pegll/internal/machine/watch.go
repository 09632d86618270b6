package machine

// This file collects what can come at the end of a text, for completion.

import "github.com/coppice-parser/coppice/pegll/internal/program"

// A watch collects what is asked for at the end of the text. During repair it
// is on only for the runs that stand, not for trials.
type watch struct {
	expected []Expectation
	done     bool // the innermost list has ended there
}

// IsWatched reports whether the parse is there to find what can come at the end of the text.
func (m *Machine) IsWatched() bool { return m.repair.watch != nil }

func (m *Machine) watchOffset(offset uint32, pc int32) {
	if t := m.Expects[pc]; offset == m.length && t != nil && !m.watch.done {
		m.watch.expected = append(m.watch.expected, Expectation{Term: t})
	}
}

func (m *Machine) watchToken(pc int32) {
	t := &m.token
	if t.Start < m.length {
		return
	}
	if !t.StartsLine() {
		t.Key, t.passedKey = t.Key.MidLine(), t.Key.MidLine() // the line goes on
	}
	if !t.StartsLine() || !m.stopsAt(t.Place) {
		m.watchOffset(t.Start, pc)
	}
	m.dropToken()
}

// watchEnd notes that a list which stops at the end of the text could go on there, or be closed.
func (m *Machine) watchEnd(l *program.List, at place) {
	w := m.repair.watch
	if w == nil || w.done || l.Chain || !m.AtEnd(at) {
		return
	}
	w.done = true
	if m.Column(l, at) == MidLine && len(w.expected) > 0 {
		return
	}
	w.expected = append(w.expected, Expectation{Term: l.Subs[0]})
	if l.Closer != nil {
		w.expected = append(w.expected, Expectation{Term: l.Closer})
	}
}
