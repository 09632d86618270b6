package match

// This file walks the nodes in the range, and reports on each what the index offers for its kind.

import (
	"slices"

	"github.com/coppice-parser/coppice/syntax"
)

// A claim is a capture that a match has promised to a node.
type claim struct {
	node    syntax.Node
	pattern *Pattern
	capture int
}

// touchesRange reports whether a node shares a byte with the range. An empty node
// touches a range at its ends too, and an empty range touches the byte after it.
func (s *search) touchesRange(n syntax.Node) bool {
	start, end := n.Start(), n.End()
	if start == end {
		return s.bounds.Start <= start && start <= s.bounds.End
	}
	return end > s.bounds.Start && start < max(s.bounds.End, s.bounds.Start+1)
}

// walk is the hot loop, and is one function so that its state stays in
// registers. It goes down the edges of subtrees that only border on the range,
// since an empty node may lie there.
func (o *Output[C, M, P]) walk(s *search, root syntax.Node) {
	if root.End() < s.bounds.Start || root.Start() > s.bounds.End {
		return
	}
	c, parents := &s.cursor, s.query.parents
	var guestParents []uint64
	if s.Guest != nil {
		guestParents = s.Guest.parents
	}
	c.Reset(root)
	up := s.framesAbove(root)
	var inRange *frame // the outermost ancestor that lies wholly in the range
	for s.Spend(1) {
		n := c.Node()
		beyond := inRange == nil && n.Start() > s.bounds.End
		if kind := int(n.KindID()); inRange != nil || s.touchesRange(n) {
			parent := parentBit(up.kind)
			if kind < len(guestParents) && guestParents[kind]&parent != 0 {
				s.turn = guestTurn
				o.visit(s, s.Guest.byKind[kind], o.GuestPatterns, n, up)
				s.turn = ownTurn
			}
			if parents[kind]&parent != 0 {
				o.visit(s, s.query.byKind[kind], o.Patterns, n, up)
			}
		}
		switch {
		case inRange != nil && c.FirstChild():
			up.child = n
			up = s.enter(n, up)
			continue
		case inRange == nil && !beyond && c.FirstChildAfter(s.bounds.Start-1):
			up.child = n
			up = s.enter(n, up)
			if n.Start() >= s.bounds.Start && n.End() <= s.bounds.End {
				inRange = up
			}
			continue
		}
		for beyond || !c.NextSibling() {
			if !c.Parent() || s.height > maxPooledFrames && !s.Spend(1) {
				s.leaveAll(up)
				return
			}
			if up == inRange {
				inRange = nil
			}
			up, beyond = s.leave(up), false
		}
		up.index++
	}
	s.leaveAll(up)
}

// leaveAll readies the frames for the next search, unless they are too many to be kept.
func (s *search) leaveAll(f *frame) {
	for f != nil && s.height <= maxPooledFrames {
		f = s.leave(f)
	}
}

// visit reports on n, the child of up that the walk is on.
func (o *Output[C, M, P]) visit(s *search, entries []entry, patterns []*P, n syntax.Node, up *frame) {
	var out callersCapture[P]
	out.Node, out.Range.Start, out.Range.End = n, n.Start(), n.End()
	field, parent := n.FieldID(), up.kind
	if up.outside {
		parent = 0
	}
	taken := s.taken[:0] // steps of one pattern
	for i := range entries {
		e := &entries[i]
		if e.parent != 0 && e.parent != parent || e.field != 0 && e.field != field {
			continue
		}
		if len(taken) > 0 && taken[0].pattern != e.pattern {
			o.report(s, taken, up)
			taken = taken[:0]
		}
		if !e.decided {
			s.pattern, up.child = e.pattern, n
			if !s.Spend(1) || !s.takesStep(e.step, up) {
				continue
			}
		}
		if !e.independent || o.listsMatches(s) {
			taken, up.child = append(taken, e.step), n
			continue
		}
		// Nearly all captures leave here; going through report would double their cost.
		out.Name, out.Index, out.Pattern = e.name, int(e.capture), patterns[e.pattern.Index]
		switch {
		case s.err != nil:
		case s.turn == guestTurn:
			o.TakeGuest(C(out))
		case !o.YieldCapture(C(out), nil):
			s.stop(errStopped)
		}
	}
	if len(taken) > 0 {
		o.report(s, taken, up)
	}
}

// report gives out what the child that the walk is on gets from the steps of one pattern that it takes.
func (o *Output[C, M, P]) report(s *search, steps []*step, up *frame) {
	p, n := steps[0].pattern, up.child
	s.pattern = p
	switch {
	case s.err != nil:
	case o.listsMatches(s) && p.capturesOneNode && !p.needsWholeMatch && len(steps) == 1:
		captures := make([]C, len(steps[0].captures))
		for i, capture := range steps[0].captures {
			captures[i] = C{n, s.rangeOf(p, capture, n), s.query.names[capture], capture, o.Patterns[p.Index]}
		}
		o.yieldMatch(s, p, captures)
	case o.listsMatches(s):
		s.matchesAt(steps, up, func(p *Pattern, found []Capture) { o.yieldFound(s, p, found) })
	case p.needsWholeMatch:
		s.matchesAt(steps, up, s.claim)
		for _, capture := range capturesOf(steps) {
			if key := (claim{n, p, capture}); s.claims[key] {
				delete(s.claims, key)
				o.yieldCapture(s, p, capture, n)
			}
		}
	default:
		for _, capture := range capturesOf(steps) {
			o.yieldCapture(s, p, capture, n)
		}
	}
}

func capturesOf(steps []*step) []int {
	if len(steps) == 1 {
		return steps[0].captures
	}
	var all []int
	for _, st := range steps {
		all = append(all, st.captures...)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// claim keeps the captures of a match until the walk reaches their nodes.
func (s *search) claim(p *Pattern, captures []Capture) {
	if s.claims == nil {
		s.claims = map[claim]bool{}
	}
	for i, c := range captures {
		if !s.goesOnAfter(i + 1) {
			return
		}
		if s.touchesRange(c.Node) {
			s.claims[claim{c.Node, p, c.Index}] = true
		}
	}
}
