package match

// This file lists whole matches. A match is a set of captures that the pattern
// can give, and that no other such set includes. It is listed at its first
// node in the range, working outwards from there. Sets of hits are in preorder.

import (
	"cmp"
	"slices"

	"github.com/coppice-parser/coppice/syntax"
)

const (
	// fewSets is the most sets that maximal compares in pairs.
	fewSets = 16
	// longMatch is the most hits that are found again at each of their nodes, rather than ruled out in one pass.
	longMatch = 8
)

// matchesAt yields the matches of one pattern whose first node in the range is
// the one that the walk is on. The node takes each of the steps.
func (s *search) matchesAt(steps []*step, up *frame, yield func(*Pattern, []Capture)) {
	p := steps[0].pattern
	if s.isExhausted(p, up) {
		return
	}
	s.held = 0
	var sets [][]hit
	for _, st := range steps {
		// What one step gives may include what another does, even if it was listed before.
		sets = append(sets, s.setsAround(st, up, len(steps) == 1)...)
	}
	if len(steps) > 1 {
		sets = s.maximal(sets)
	}
	if len(sets) == 1 && len(sets[0]) > longMatch {
		s.noteIfExhaustive(p, sets[0], up)
	}
	for _, hits := range sets {
		if !s.Spend(len(hits)) {
			return
		}
		first := slices.IndexFunc(hits, s.hitTouchesRange)
		if hits[first].node != up.child || slices.ContainsFunc(hits, func(h hit) bool { return h.vetoed }) {
			continue
		}
		captures := s.roomFor(len(hits))
		for i, h := range hits {
			if !s.goesOnAfter(i + 1) {
				return
			}
			captures[i] = Capture{h.node, s.rangeOf(p, int(h.capture), h.node), int(h.capture)}
		}
		if s.passesChecks(p, captures) && s.err == nil {
			yield(p, captures)
		}
		if s.err != nil {
			return
		}
	}
}

// noteIfExhaustive looks, once in a row, whether a match has all that its pattern
// could capture there. Then the row has no other, and its later nodes need no work.
func (s *search) noteIfExhaustive(p *Pattern, hits []hit, f *frame) {
	if len(p.capturingSiblings) < 2 {
		return
	}
	if _, known := f.recall(s.exhaustionKey(p)); known {
		return
	}
	possible := 0
	for d, index := range [...]int{forward: f.index, backward: f.index - 1} {
		for ; possible <= len(hits) && s.sibling(f, index).Valid() && s.Spend(1); index += direction(d).stride() {
			possible += s.countCaptures(p.capturingSiblings, f, index)
		}
	}
	f.note(s.exhaustionKey(p), possible == len(hits))
}

// countCaptures returns how many captures the steps could give to one child of f.
func (s *search) countCaptures(steps []*step, f *frame, index int) int {
	var room [8]*step
	fitting := room[:0]
	for _, st := range steps {
		if s.subtreeFits(st, s.sibling(f, index), f, index) {
			fitting = append(fitting, st)
		}
	}
	return len(capturesOf(fitting))
}

func (s *search) isExhausted(p *Pattern, f *frame) (exhausted bool) {
	if len(p.capturingSiblings) > 1 {
		exhausted, _ = f.recall(s.exhaustionKey(p))
	}
	return exhausted
}

func (s *search) exhaustionKey(p *Pattern) int32 { return s.turn.key(-p.capturingSiblings[0].id) }

func (s *search) hitTouchesRange(h hit) bool { return s.touchesRange(h.node) }

// setsAround returns the largest sets of captures in which up's current child has a
// step. With firstOnly, it may leave out those with an earlier node in the range.
func (s *search) setsAround(st *step, up *frame, firstOnly bool) [][]hit {
	before, after := noCaptures, noCaptures
	for at, f := st, up; at != nil; at, f = at.parent, f.up {
		before = s.product(s.setsBeside(at.edges[backward], f, f.index-1, backward, firstOnly), before)
		if at.parent != nil && len(at.parent.captures) > 0 {
			if firstOnly && s.touchesRange(f.node) {
				return nil
			}
			before = s.product(s.setsOn(at.parent, f.node, f.up), before)
		}
		if len(before) == 0 {
			return nil
		}
	}
	for at, f := st, up; at != nil; at, f = at.parent, f.up {
		after = s.product(after, s.setsBeside(at.edges[forward], f, f.index+1, forward, false))
	}
	return s.product(s.product(before, s.setsInside(st, up.child, up)), after)
}

// setsInside returns the largest sets of captures in and below a node that fits a step.
func (s *search) setsInside(st *step, n syntax.Node, up *frame) [][]hit {
	own := s.setsOn(st, n, up)
	if !st.capturesInside || st.children == nil {
		return own
	}
	f := s.enterAside(n, up)
	below := s.setsBeside(st.children, f, 0, forward, false)
	s.leave(f)
	return s.product(own, below)
}

// setsOn returns the one set of the captures that a step gives to its own node.
func (s *search) setsOn(st *step, n syntax.Node, up *frame) [][]hit {
	if len(st.captures) == 0 {
		return noCaptures
	}
	hits, vetoed := make([]hit, len(st.captures)), !s.passesTests(st.vetoes, n, up)
	for i, capture := range st.captures {
		hits[i] = hit{n, int32(capture), vetoed}
	}
	return [][]hit{hits}
}

// product joins each set of a to each set of b.
func (s *search) product(a, b [][]hit) (sets [][]hit) {
	switch {
	case len(a) == 1 && len(a[0]) == 0:
		return b
	case len(b) == 1 && len(b[0]) == 0:
		return a
	}
	for _, x := range a {
		for _, y := range b {
			if !s.spendOnMemory(len(x) + len(y)) {
				return nil
			}
			sets = append(sets, appendAll(s, appendAll(s, make([]hit, 0, len(x)+len(y)), x), y))
		}
	}
	return sets
}

func (h hit) key() hit { return hit{node: h.node, capture: h.capture} }

// includesHits reports whether a has every hit of b.
func (s *search) includesHits(a, b []hit) bool {
	for ; len(b) > 0 && len(a) >= len(b); a = a[1:] {
		s.work++
		if a[0].key() == b[0].key() {
			b = b[1:]
		}
	}
	return len(b) == 0
}

// maximal drops each set that another includes, and keeps the order of the rest.
func (s *search) maximal(sets [][]hit) [][]hit {
	if len(sets) < 2 {
		return sets
	}
	order := make([]int, len(sets))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(len(sets[j]), len(sets[i])) })
	var kept []int
	var having map[hit][]int // the kept sets by their hits
	if len(sets) > fewSets {
		having = map[hit][]int{}
	}
	for _, i := range order {
		if !s.Spend(1 + len(sets[i])) {
			return nil
		}
		if slices.ContainsFunc(rarest(having, sets[i], kept), func(k int) bool { return s.includesHits(sets[k], sets[i]) }) {
			continue
		}
		kept = append(kept, i)
		if having != nil {
			for _, h := range sets[i] {
				having[h.key()] = append(having[h.key()], i)
			}
		}
	}
	slices.Sort(kept)
	largest := make([][]hit, len(kept))
	for i, k := range kept {
		largest[i] = sets[k]
	}
	return largest
}

// rarest narrows the sets that could include the hits to those with the rarest of them.
func rarest(having map[hit][]int, hits []hit, candidates []int) []int {
	if having != nil {
		for _, h := range hits {
			if with := having[h.key()]; len(with) < len(candidates) {
				candidates = with
			}
		}
	}
	return candidates
}
