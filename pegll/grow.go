package pegll

// This file grows seeds, for left recursion through ordered choice. A rule's
// body runs again and again at one place, with its left-recursive calls
// answered by the last result, until that stops getting longer.

import "slices"

type seed struct {
	rule    *rule
	place   uint32
	end     uint32 // nowhere at first
	records []record
}

// seeded reports whether a rule of r's cycle is growing at a place.
func (m *machine) seeded(r *rule, place uint32) bool {
	for _, s := range slices.Backward(m.seeds) {
		if s.place|1 != place|1 {
			break
		}
		if s.rule.Cycle == r.Cycle {
			return true
		}
	}
	return false
}

func (m *machine) startGrowing(ins *instruction, place uint32) (int32, uint32) {
	r := m.rules[ins.a]
	for _, s := range slices.Backward(m.seeds) {
		if s.place != place {
			break
		}
		if s.rule != r {
			continue
		}
		if s.end == nowhere {
			return failAt, place
		}
		m.out = append(m.out, s.records...)
		return ins.next, s.end
	}
	m.seeds = append(m.seeds, seed{rule: r, place: place, end: nowhere})
	m.frames = append(m.frames, frame{kind: growFrame, place: place, out: uint32(len(m.out))})
	return ins.alt, place
}

func (m *machine) grown(ins *instruction, end uint32) (int32, uint32) {
	s, f := &m.seeds[len(m.seeds)-1], m.frames[len(m.frames)-1]
	if s.end != nowhere && m.offset(end) <= m.offset(s.end) {
		return failAt, end
	}
	s.end, s.records = end, append(s.records[:0], m.capture(int(f.out))...)
	m.out, m.token.place = m.out[:f.out], nowhere
	m.poll()
	return ins.alt, f.place
}

// stopGrowing makes the seed on top the result. It returns its end, or nowhere.
func (m *machine) stopGrowing() uint32 {
	s := m.seeds[len(m.seeds)-1]
	m.seeds = m.seeds[:len(m.seeds)-1]
	m.out, m.token.place = append(m.out, s.records...), nowhere
	return s.end
}
