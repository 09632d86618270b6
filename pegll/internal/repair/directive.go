package repair

// This file keeps directives out of the layout. They are indented by rules of
// their own, and the items between them as if they were not there.

import (
	"slices"

	"github.com/coppice-parser/coppice/pegll/internal/program"
)

// isDirective reports whether the line at a place starts as a directive does.
func (m *mender) isDirective(at place) bool {
	if !m.HasDirectives {
		return false
	}
	next := m.Peek(at.PastBreak())
	if !next.StartsLine() {
		return false
	}
	for i, rule := range m.Grammar.TriviaRules {
		if m.TriviaStarts[i].Has(m.ByteAt(next.Start)) && slices.Contains(m.Grammar.Directives, rule) {
			return true
		}
	}
	return false
}

// branch returns a list that a directive opens. It is laid out as the list around it is.
func (j *job) branch(l *program.List) *committedList {
	c := j.mender.newList(l, j.in.Repair)
	c.outer, c.List, c.Outer, c.Level = j.in.list, l.Index, j.in.list.Index, j.in.Level+1
	return c
}
