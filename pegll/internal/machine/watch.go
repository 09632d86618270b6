package machine

// This file collects what can come at the end of a text, for completion.
//
// It also reports what the machine does, for the author of a grammar.

import (
	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/reader"
	"github.com/coppice-parser/coppice/pegll/internal/record"
	"github.com/coppice-parser/coppice/pegll/internal/state"
)

// Asked is what a parse asked for at the end of its text.
type Asked struct {
	Expected []Expectation
	Shunned  []*program.Term // by negative lookaheads. Another reading might take them
	Strictly bool            // the item that the text ends in has no error
}

// A watch collects that. During repair it is on only for the runs that stand, not for trials.
type watch struct {
	Asked
	done bool // the innermost list has ended there, or a comment goes on
}

// count returns how much a watch, which may be nil, has collected.
func (w *watch) count() int {
	if w == nil {
		return 0
	}
	return len(w.Expected)
}

// IsWatched reports whether the parse is there to find what can come at the end of the text.
func (m *Machine) IsWatched() bool { return m.repair.watch != nil }

func (m *Machine) watchOffset(offset uint32, pc int32) {
	w := m.watch
	if offset != m.Length || w.done {
		return
	}
	if t := m.Expects[pc]; t != nil {
		w.Expected = append(w.Expected, Expectation{Term: t})
	} else if t := m.Shuns[pc]; t != nil {
		w.Shunned = append(w.Shunned, t)
	}
}

func (m *Machine) watchToken(pc int32) {
	t := &m.token
	if t.Start < m.Length {
		return
	}
	// The text goes on here, in this column, with a token that nothing matches. So all that could be is tried.
	t.Key = m.StopKey
	if t.StartsLine() {
		t.Key = t.Key.AtLineStart()
	}
	t.passedKey = t.Key
	if !t.StartsLine() || !m.stopsAt(t.Place) {
		m.watchOffset(t.Start, pc)
	}
	m.dropToken()
}

// stopIfSeen ends the parse if a watched item has failed at the end of the text. It was
// valid up to there, and has asked for all that can come, so nothing is left to repair.
func (m *Machine) stopIfSeen(t *Trial, r Outcome) {
	isEnd := func(at place) bool { return m.Peek(at).Start == m.Length }
	if !r.OK && len(t.Patches)+len(t.Handed) == 0 && isEnd(state.Gap(r.Reach)) && !isEnd(t.Place) {
		m.watch.Strictly = true
		panic(reader.Abort{})
	}
}

// StopIfRefused ends the parse if an item has failed at the word that completion is trying, so that no repair is wasted on it.
func (m *Machine) StopIfRefused(r Outcome) {
	if word := m.repair.word; word.Start < word.End && !r.OK && int(m.Peek(state.Gap(r.Reach)).Start) == word.Start {
		panic(reader.Abort{Err: engine.ErrRefused})
	}
}

// watchEnd notes that a list which stops at the end of the text could go on there, or be closed.
func (m *Machine) watchEnd(l *program.List, at place) {
	w := m.repair.watch
	if w == nil || w.done || l.Chain || !m.AtEnd(at) {
		return
	}
	if next := m.Peek(at); l.Indented && next.StartsLine() && int(next.Column) < int(m.env.Indent) {
		return // the cursor is outside it
	}
	w.done = true
	if m.Column(l, at) == MidLine && len(w.Expected) > 0 {
		return
	}
	w.Expected = append(w.Expected, Expectation{Term: l.Subs[0]})
	if l.Closer != nil {
		w.Expected = append(w.Expected, Expectation{Term: l.Closer})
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
		m.tracer(Event{Kind: kind, Rule: m.Rules[f.PC].Name, Start: int(m.Offset(f.place)), End: int(m.Offset(at)), Steps: m.Steps})
	}
}

func (m *Machine) traceReuse(c record.Sealed, why string) {
	e := Event{Kind: NotReused, Start: int(c.Base), End: int(min(c.Base+c.Length, m.Length)), Steps: m.Steps, Reason: why}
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
