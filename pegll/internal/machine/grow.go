package machine

// This file grows seeds, for left recursion through ordered choice. A rule's
// body runs again and again at one place, with its left-recursive calls
// answered by the last result, until that stops getting longer.

import (
	"slices"

	"github.com/coppice-parser/coppice/pegll/internal/program"
	"github.com/coppice-parser/coppice/pegll/internal/record"
)

type seed struct {
	rule    *program.Rule
	place   place
	end     place // nowhere at first
	records []record.Record
}

// isGrowing reports whether a rule of r's cycle is growing at a place.
func (m *Machine) isGrowing(r *program.Rule, at place) bool {
	for _, s := range slices.Backward(m.seeds) {
		if s.place.PastBreak() != at.PastBreak() {
			break
		}
		if s.rule.Cycle == r.Cycle {
			return true
		}
	}
	return false
}

func (m *Machine) startGrowing(ins *program.Instruction, at place) (int32, place) {
	r := m.Rules[ins.A]
	for _, s := range slices.Backward(m.seeds) {
		if s.place != at {
			break
		}
		if s.rule != r {
			continue
		}
		if s.end == nowhere {
			return program.FailAt, at
		}
		m.Out.Append(s.records...)
		return ins.Next, s.end
	}
	m.seeds = append(m.seeds, seed{rule: r, place: at, end: nowhere})
	m.push(growFrame, 0, at)
	return ins.Alt, at
}

func (m *Machine) grown(ins *program.Instruction, end place) (int32, place) {
	s, f := &m.seeds[len(m.seeds)-1], m.top()
	if s.end != nowhere && m.Offset(end) <= m.Offset(s.end) {
		return program.FailAt, end
	}
	s.end, s.records = end, append(s.records[:0], m.Out.Capture(int(f.mark))...)
	m.Out.Truncate(int(f.mark))
	m.dropToken()
	m.poll()
	return ins.Alt, f.place
}

// stopGrowing makes the seed on top the result. It returns its end, or nowhere.
func (m *Machine) stopGrowing() place {
	s := m.seeds[len(m.seeds)-1]
	m.seeds = m.seeds[:len(m.seeds)-1]
	m.Out.Append(s.records...)
	m.dropToken()
	return s.end
}
