package pegll

// This file reports what the machine does, for the author of a grammar.

import (
	"context"

	"github.com/coppice-parser/coppice/internal/reuse"
)

// An EventKind says what an [Event] reports.
type EventKind uint8

// The kinds of event. Each Call is ended by a Match or a Fail.
const (
	Call      EventKind = iota
	Match               // the rule matched from Start to End
	Fail                // the rule failed; it had got as far as End
	CacheHit            // the call at hand was answered by the popped cache
	Reused              // the items from Start to End were taken from the tree before the edit
	NotReused           // they were not, for a Reason
)

// An Event is one thing that the machine did in the stack gait.
type Event struct {
	Kind       EventKind
	Rule       string
	Start, End int // End equals Start where the kind gives it no meaning
	Steps      int // the steps taken so far
	Reason     string
}

// Trace is for package incremental. It parses with every rule kept as written,
// and reports each event. The old tree must come from Trace too.
func (p *Program) Trace(ctx context.Context, in reuse.Request, report func(Event)) (reuse.Result, error) {
	traced, err := p.as(variant{plain: true, traced: true})
	if err != nil {
		return reuse.Result{}, err
	}
	return traced.parse(ctx, in, report)
}

// traceRule reports an event of the call that f stands for.
func (m *machine) traceRule(kind EventKind, f *frame, place uint32) {
	if m.tracer != nil {
		m.tracer(Event{Kind: kind, Rule: m.rules[f.pc].Name, Start: int(m.offset(f.place)), End: int(m.offset(place)), Steps: m.steps})
	}
}

func (m *machine) traceReuse(c sealed, why string) {
	e := Event{Kind: NotReused, Start: int(c.base), End: int(min(c.base+c.Length, m.length)), Steps: m.steps, Reason: why}
	if why == "" {
		e.Kind = Reused
	}
	for _, t := range m.terms {
		if t.slot == c.Key.Slot || t.list != nil && t.list.slot == c.Key.Slot {
			e.Rule = t.owner.Name
		}
	}
	m.tracer(e)
}
