package machine

// This file collects what can come at the end of a text, for completion.
//
// It also reports what the machine does, for the author of a grammar.

import (
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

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

// An EventKind says what an [Event] reports.
type EventKind uint8

// The kinds of event, numbered as package pegll numbers and describes them.
const (
	Call EventKind = iota
	Match
	Fail
	CacheHit
	Reused
	NotReused
	Fork
)

// An Event is one thing that the machine did in the stack gait.
type Event struct {
	Kind       EventKind
	Rule       string
	Start, End int
	Steps      int
	Reason     string
}

// traceRule reports an event of the call that f stands for.
func (m *Machine) traceRule(kind EventKind, f *frame, at place) {
	if m.tracer != nil {
		m.tracer(Event{Kind: kind, Rule: m.Rules[f.pc].Name, Start: int(m.Offset(f.place)), End: int(m.Offset(at)), Steps: m.steps})
	}
}

func (m *Machine) traceReuse(c record.Sealed, why string) {
	e := Event{Kind: NotReused, Start: int(c.Base), End: int(min(c.Base+c.Length, m.length)), Steps: m.steps, Reason: why}
	if why == "" {
		e.Kind = Reused
	}
	for _, t := range m.Terms {
		if t.Slot == c.Key.Slot || t.List != nil && t.List.Slot == c.Key.Slot {
			e.Rule = t.Owner.Name
		}
	}
	m.tracer(e)
}
