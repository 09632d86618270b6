package machine

// This file reports what the machine does, for the author of a grammar.

import "github.com/coppice-parser/coppice/pegll/internal/record"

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
