package match

// This file decides whether some match gives a node a step, without listing
// matches. It works outwards from the node: down into its children, along its
// row both ways, and up. Recursion follows the pattern, never the tree.

import (
	"math"
	"slices"

	"github.com/coppice-parser/coppice/syntax"
)

const (
	// nowhere is the index of what a row does not have.
	nowhere = math.MinInt32
	// memoAfter is the work in one row after which its results are kept. Most
	// rows are a few nodes long and never pay for a map.
	memoAfter = 128
	// memoStride spaces the results kept along a stretch that a seek passed over.
	memoStride = 8
)

// takesStep reports whether the child that the walk is on takes the step in some match.
func (s *search) takesStep(st *step, up *frame) bool {
	return s.surroundingsFit(st, up) && s.subtreeFits(st, up.child, up, up.index)
}

// surroundingsFit reports whether the surroundings of up's current child suit the step.
func (s *search) surroundingsFit(st *step, up *frame) bool {
	if st.parent != nil && !s.ancestorFits(st.parent, up) {
		return false
	}
	if st.ignoresSiblings == [2]bool{true, true} {
		return true
	}
	return s.outlineFits(st, up.child, up) && s.sideFits(st, up, up.index, forward) && s.sideFits(st, up, up.index, backward)
}

// ancestorFits is takesStep for an ancestor, whose children are already accounted for.
func (s *search) ancestorFits(st *step, f *frame) bool {
	if f.outside || !s.outlineFits(st, f.node, f.up) {
		return false
	}
	if st.onlyKindAndField {
		return st.parent == nil || s.ancestorFits(st.parent, f.up)
	}
	fits, known := f.recall(s.turn.key(st.id))
	if !known {
		fits = s.surroundingsFit(st, f.up) && s.detailsFit(st, f.node, f.up, f.up.index)
		f.note(s.turn.key(st.id), fits)
	}
	return fits
}

// outlineFits makes the tests of a node that take constant time: of its kind, field and supertype.
func (s *search) outlineFits(st *step, n syntax.Node, up *frame) bool {
	v, kind := s.query.vocabulary, n.KindID()
	return st.admitsKind(v, kind) && (st.field == 0 || st.field == n.FieldID()) && (!st.missing || n.IsMissing()) &&
		(st.supertype == "" || v.IsSubtype(st.supertype, up.kind, n.FieldID(), kind))
}

// detailsFit makes the other tests of the node itself: its last anchor, negated fields and predicates.
func (s *search) detailsFit(st *step, n syntax.Node, up *frame, index int) bool {
	if st.lastNamed && s.seek(up, edge{gap: anchored}, index+1, forward) == nowhere {
		return false
	}
	if st.negatedFields != nil {
		for child := range n.Children() {
			if !s.Spend(1) || slices.Contains(st.negatedFields, child.FieldID()) {
				return false
			}
		}
	}
	return s.passesTests(st.tests, n, up)
}

// subtreeFits reports whether a node and its subtree match a step.
func (s *search) subtreeFits(st *step, n syntax.Node, up *frame, index int) bool {
	if !s.outlineFits(st, n, up) || !s.detailsFit(st, n, up, index) {
		return false
	}
	if st.children == nil || st.children[len(st.children)-1].to == nil {
		return true
	}
	f := s.enterAside(n, up)
	found := s.anyEdgeLeadsOn(st.children, f, 0, forward)
	s.leave(f)
	return found
}

// sideFits reports whether the siblings on one side of an index have what a step there needs.
func (s *search) sideFits(st *step, f *frame, index int, d direction) bool {
	return st.ignoresSiblings[d] || s.anyEdgeLeadsOn(st.edges[d], f, index+d.stride(), d)
}

// anyEdgeLeadsOn reports whether the row matches by one of the edges, from an index on.
func (s *search) anyEdgeLeadsOn(edges []edge, f *frame, from int, d direction) bool {
	for _, e := range edges {
		if s.seek(f, e, from, d) != nowhere {
			return true
		}
	}
	return false
}

// A probe is a seek in progress.
type probe struct {
	edge
	from, at int
	tried    int // the step's edges tried from at; -1 before the node is looked at
}

// memoKey names the result of a seek.
func (t turn) memoKey(e edge, index int, d direction) uint64 {
	key := uint64(e.gap)<<1 | uint64(d)
	if e.to != nil {
		key |= uint64(t.key(e.to.id)) << 3
	}
	return key<<32 | uint64(uint32(index))
}

// seek returns the nearest index, from the given one on, to which an edge can
// lead so that the rest of the row matches too. A repetition makes the chain of
// probes as long as the row, so they have a stack of their own.
func (s *search) seek(f *frame, e edge, from int, d direction) int {
	if e == (edge{}) {
		return from
	}
	r, base := s.rowOf(f), len(s.probes)
	s.probes = append(s.probes, probe{e, from, from, -1})
	for {
		before := s.work
		found, done := s.advance(f, d)
		r.spent += s.work - before
		for finished := 1; done && s.goesOnAfter(finished); finished++ {
			top := len(s.probes) - 1
			s.remember(r, s.probes[top], found, d)
			s.probes = s.probes[:top]
			if top == base {
				return found
			}
			done, found = found != nowhere, s.probes[top-1].at
		}
		if len(s.probes) > maxHeld {
			s.fail("partial matches", maxHeld)
		}
		if !s.Spend(1) {
			s.probes = s.probes[:base]
			return nowhere
		}
	}
}

// advance takes the top probe one move further, which may finish it or push another.
func (s *search) advance(f *frame, d direction) (found int, done bool) {
	s.work++
	top := len(s.probes) - 1
	p := s.probes[top]
	n := s.sibling(f, p.at)
	if p.tried < 0 {
		if f.row.memo != nil && (p.at == p.from || p.at%memoStride == 0) {
			if known, ok := f.row.memo[s.turn.memoKey(p.edge, p.at, d)]; ok {
				return int(known), true
			}
		}
		switch {
		case !n.Valid() && p.to == nil:
			return p.at, true
		case !n.Valid():
			return nowhere, true
		case p.to == nil || !s.subtreeFits(p.to, n, f, p.at):
		case p.to.ignoresSiblings[d]:
			return p.at, true
		default:
			p.tried = 0
		}
	}
	if p.tried >= 0 && p.tried < len(p.to.edges[d]) {
		next := p.at + d.stride()
		s.probes[top].tried = p.tried + 1
		s.probes = push(s, s.probes, probe{p.to.edges[d][p.tried], next, next, -1})
		return 0, false
	}
	if !p.gap.skips(n) {
		return nowhere, true
	}
	s.probes[top].at, s.probes[top].tried = p.at+d.stride(), -1
	return 0, false
}

func (g gap) skips(n syntax.Node) bool { return g == loose || g == anchored && !n.Named() }

// remember notes the result of a probe, in a row that has cost much.
func (s *search) remember(r *row, p probe, found int, d direction) {
	if r.spent < memoAfter {
		return
	}
	if r.memo == nil {
		r.memo = map[uint64]int32{}
	}
	r.memo[s.turn.memoKey(p.edge, p.from, d)] = int32(found)
	for at, passed := p.from, 1; at != p.at && s.goesOnAfter(passed); passed++ {
		at += d.stride()
		if at%memoStride == 0 {
			r.memo[s.turn.memoKey(p.edge, at, d)] = int32(found)
		}
	}
}
