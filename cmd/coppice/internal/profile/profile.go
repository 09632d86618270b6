// Package profile sums the events of a trace by rule. It runs no parse, and writes nothing.
package profile

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/coppice-parser/coppice/pegll"
)

// A Profile is the work of each rule.
type Profile struct {
	rules  map[string]*ruleProfile
	open   []openCall
	forked bool
}

type ruleProfile struct {
	name                  string
	calls, failed, cached int
	steps                 int // without those of the rules that it called
	backtracked           int // the bytes that its failed calls had passed
	again                 int // the calls on text that the rule had matched already
	descriptors           int // the branches that the general gait began in it
	matched               int // the end of its farthest match
}

type openCall struct {
	start, inner int // the steps before the call, and those of the calls inside it
}

// New returns an empty profile.
func New() *Profile { return &Profile{rules: map[string]*ruleProfile{}} }

// Restart prepares for another parse.
func (p *Profile) Restart() {
	for _, r := range p.rules {
		r.matched = 0
	}
}

// Add takes every event, since a rule's own steps depend on the calls inside it, counted or not.
func (p *Profile) Add(e pegll.Event, counted bool) {
	steps := p.ownSteps(e)
	if !counted || e.Kind == pegll.Reused || e.Kind == pegll.NotReused {
		return
	}
	r := p.rules[e.Rule]
	if r == nil {
		r = &ruleProfile{name: e.Rule}
		p.rules[e.Rule] = r
	}
	r.steps += steps
	switch e.Kind {
	case pegll.Call:
		r.calls++
		if e.Start < r.matched {
			r.again++
		}
	case pegll.Match:
		r.matched = max(r.matched, e.End)
	case pegll.Fail:
		r.failed++
		r.backtracked += max(e.End-e.Start, 0)
	case pegll.Fork:
		r.descriptors++
		p.forked = true
	default:
		r.cached++
	}
}

// ownSteps follows the calls, and returns at the end of each the steps that it took itself.
func (p *Profile) ownSteps(e pegll.Event) int {
	if e.Kind == pegll.Call {
		p.open = append(p.open, openCall{start: e.Steps})
	}
	if e.Kind != pegll.Match && e.Kind != pegll.Fail {
		return 0
	}
	last := len(p.open) - 1
	call := p.open[last]
	p.open = p.open[:last]
	if last > 0 {
		p.open[last-1].inner += e.Steps - call.start
	}
	return e.Steps - call.start - call.inner
}

// Rows returns a table, with the costliest rule first.
func (p *Profile) Rows() [][]string {
	rows := [][]string{{"rule", "steps", "calls", "failed", "again", "cached", "backtracked"}}
	if p.forked {
		rows[0] = append(rows[0], "descriptors")
	}
	for _, r := range slices.SortedFunc(maps.Values(p.rules), func(a, b *ruleProfile) int {
		return cmp.Or(b.steps+b.descriptors-a.steps-a.descriptors, cmp.Compare(a.name, b.name))
	}) {
		row := []string{r.name}
		for _, n := range []int{r.steps, r.calls, r.failed, r.again, r.cached, r.backtracked, r.descriptors} {
			row = append(row, strconv.Itoa(n))
		}
		rows = append(rows, row[:len(rows[0])])
	}
	return rows
}
