package lr

// This file works out what priorities say about the actions of a cell.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
)

// rank notes which actions of c rule out which. One that is ruled out by reading a token, which cannot fail, is dropped.
func (a *automaton) rank(c *cell, m *mode, next uint32) {
	beats := make([][]int, len(c.actions))
	for i, end := range c.actions {
		if !end.ends() {
			continue
		}
		ending := dotted{end.production, len(end.production.Parts)}.rank()
		for j, other := range c.actions {
			var wins, loses bool
			if other.ends() {
				wins = a.source.Compare(ending, dotted{other.production, len(other.production.Parts)}.rank()) > 0
			} else {
				wins, loses = a.endOrGoOn(ending, a.goingOn(m, other, next))
			}
			if wins {
				beats[i] = append(beats[i], j)
			}
			if loses {
				beats[j] = append(beats[j], i)
			}
		}
	}
	if len(c.actions) == 2 {
		for i, winner := range c.actions {
			if winner.kind == Token && len(beats[i]) > 0 && len(beats[1-i]) == 0 {
				c.actions = []*action{winner}
				return
			}
		}
	}
	if slices.ContainsFunc(beats, func(beaten []int) bool { return len(beaten) > 0 }) {
		c.beats = beats
	}
}

// endOrGoOn says whether ending an expression rules out going on with some others, and whether they rule it out.
func (g *Grammar) endOrGoOn(ending ir.Ranked, others []ir.Ranked) (wins, loses bool) {
	higher, lower, equal := false, false, false
	for _, other := range others {
		order := g.source.Compare(ending, other)
		higher, lower, equal = higher || order > 0, lower || order < 0, equal || order == 0
	}
	switch {
	case higher && lower || len(others) == 0:
		return false, false
	case higher && equal && ending.Side == ir.RightSide:
		return false, true
	case higher || lower:
		return higher, lower
	}
	return ending.Side == ir.LeftSide || ending.Side == ir.NoSide, ending.Side == ir.RightSide || ending.Side == ir.NoSide
}

// goingOn returns the priorities of the expressions in m that an action goes on with.
func (a *automaton) goingOn(m *mode, with *action, next uint32) (ranks []ir.Ranked) {
	for _, s := range m.kernel {
		if a.leadsTo(s, with, next) {
			ranks = append(ranks, a.slots[s].rank())
		}
	}
	return ranks
}

// leadsTo reports whether what follows the dot of a slot can start with an action, before a key or byte.
func (g *Grammar) leadsTo(s slot, with *action, next uint32) bool {
	reads := func(d dotted) bool { return d.next() != nil && with.reads(d.next()) && d.allows(next) }
	if d := g.slots[s]; d.next() == nil || d.next().Kind != Rule || !d.allows(next) {
		return reads(d)
	}
	called, _ := g.calledFrom([]slot{s})
	return slices.ContainsFunc(called, func(rule *Symbol) bool {
		return slices.ContainsFunc(rule.direct, func(p *Production) bool { return p == with.production || reads(dotted{p, 0}) })
	})
}
