package pegll

// This file reports what the machine does, for the author of a grammar.

import (
	"context"

	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/pegll/internal/machine"
	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/repair"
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
	Fork                // the general gait made a descriptor at Start: one of several branches, which reads or ends the rule
)

// An Event is one thing that the machine did in the stack gait.
type Event struct {
	Kind       EventKind
	Rule       string
	Start, End int // End equals Start where the kind gives it no meaning
	Steps      int // the steps taken so far
	Reason     string
}

// Trace parses with every rule kept as written, and reports each event. The old tree must come from Trace too.
func (p parser) Trace(ctx context.Context, in engine.Request, report func(Event)) (engine.Result, error) {
	traced, err := p.compiled.As(program.Variant{Plain: true, Traced: true})
	if err != nil {
		return engine.Result{}, err
	}
	out, err := machine.Parse(ctx, traced, in, repair.Text, nil, func(e machine.Event) {
		report(Event{EventKind(e.Kind), e.Rule, e.Start, e.End, e.Steps, e.Reason})
	})
	return out, public(err)
}
