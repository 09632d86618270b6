package queries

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

// touches reports whether a node shares a byte with the range. An empty node
// touches a range at its ends too, and an empty range touches the byte after it.
func (s *search) touches(n syntax.Node) bool {
	start, end := n.Start(), n.End()
	if start == end {
		return s.bounds.Start <= start && start <= s.bounds.End
	}
	return end > s.bounds.Start && start < max(s.bounds.End, s.bounds.Start+1)
}

// walk is the hot loop, and is one function so that its state stays in
// registers. It goes down the edges of subtrees that only border on the range,
// since an empty node may lie there.
func (s *search) walk(root syntax.Node) {
	if root.End() < s.bounds.Start || root.Start() > s.bounds.End {
		return
	}
	c, parents := &s.cursor, s.query.parents
	var guestParents []uint64
	if s.guest != nil {
		guestParents = s.guest.parents
	}
	c.Reset(root)
	up := s.framesAbove(root)
	var covered *frame // the outermost ancestor that lies wholly in the range
	for s.spend(1) {
		n := c.Node()
		beyond := covered == nil && n.Start() > s.bounds.End
		if kind := int(n.KindID()); covered != nil || s.touches(n) {
			parent := parentBit(up.kind)
			if kind < len(guestParents) && guestParents[kind]&parent != 0 {
				s.turn = guestTurn
				s.visit(s.guest.byKind[kind], n, up)
				s.turn = ownTurn
			}
			if parents[kind]&parent != 0 {
				s.visit(s.query.byKind[kind], n, up)
			}
		}
		switch {
		case covered != nil && c.FirstChild():
			up.child = n
			up = s.enter(n, up)
			continue
		case covered == nil && !beyond && c.FirstChildAfter(s.bounds.Start-1):
			up.child = n
			if up = s.enter(n, up); n.Start() >= s.bounds.Start && n.End() <= s.bounds.End {
				covered = up
			}
			continue
		}
		for beyond || !c.NextSibling() {
			if !c.Parent() {
				s.leaveAll(up)
				return
			}
			if up == covered {
				covered = nil
			}
			up, beyond = s.leave(up), false
		}
		up.index++
	}
	s.leaveAll(up)
}

func (s *search) leaveAll(f *frame) {
	for f != nil {
		f = s.leave(f)
	}
}

// visit reports on n, the child of up that the walk is on.
func (s *search) visit(entries []entry, n syntax.Node, up *frame) {
	var out Capture
	out.Node, out.Range.Start, out.Range.End = n, n.Start(), n.End()
	field, parent := n.FieldID(), up.kind
	if up.outside {
		parent = 0
	}
	playing := s.playing[:0] // steps of one pattern
	for i := range entries {
		e := &entries[i]
		if e.parent != 0 && e.parent != parent || e.field != 0 && e.field != field {
			continue
		}
		if len(playing) > 0 && playing[0].pattern != e.pattern {
			s.report(playing, up)
			playing = playing[:0]
		}
		if !e.settled {
			if s.pattern, up.child = e.pattern, n; !s.spend(1) || !s.plays(e.step, up) {
				continue
			}
		}
		if !e.alone || s.listsMatches() {
			playing, up.child = append(playing, e.step), n
			continue
		}
		// Nearly all captures leave here; going through report would double their cost.
		out.Name, out.Index, out.Pattern = e.name, int(e.capture), e.pattern
		switch {
		case s.err != nil:
		case s.turn == guestTurn:
			s.take(out)
		case !s.consumer.capture(out, nil):
			s.stop(errStopped)
		}
	}
	if len(playing) > 0 {
		s.report(playing, up)
	}
}

func (s *search) listsMatches() bool { return s.consumer.match != nil && s.turn == ownTurn }

func (s *search) report(steps []*step, up *frame) {
	p, n := steps[0].pattern, up.child
	switch s.pattern = p; {
	case s.err != nil:
	case s.listsMatches() && p.single && !p.joint && len(steps) == 1:
		m := Match{Pattern: p, Captures: make([]Capture, len(steps[0].captures))}
		for i, capture := range steps[0].captures {
			m.Captures[i] = s.capture(p, capture, n)
		}
		s.yieldMatch(m)
	case s.listsMatches():
		s.matchesAt(steps, up, s.yieldMatch)
	case p.joint:
		s.matchesAt(steps, up, s.claim)
		for _, capture := range capturesOf(steps) {
			if key := (claim{n, p, capture}); s.claims[key] {
				delete(s.claims, key)
				s.yieldCapture(p, capture, n)
			}
		}
	default:
		for _, capture := range capturesOf(steps) {
			s.yieldCapture(p, capture, n)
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
func (s *search) claim(m Match) bool {
	if s.claims == nil {
		s.claims = map[claim]bool{}
	}
	for _, c := range m.Captures {
		if s.touches(c.Node) {
			s.claims[claim{c.Node, c.Pattern, c.Index}] = true
		}
	}
	return true
}

func (s *search) capture(p *Pattern, capture int, n syntax.Node) Capture {
	r := n.Range()
	if p.offsets != nil {
		r = s.moved(p, capture, r)
	}
	q := s.query
	if s.turn == guestTurn {
		q = s.guest
	}
	return Capture{Node: n, Range: r, Name: q.names[capture], Index: capture, Pattern: p}
}

func (s *search) yieldCapture(p *Pattern, capture int, n syntax.Node) {
	switch {
	case s.err != nil:
	case s.turn == guestTurn:
		s.take(s.capture(p, capture, n))
	case !s.consumer.capture(s.capture(p, capture, n), nil):
		s.stop(errStopped)
	}
}

func (s *search) yieldMatch(m Match) bool {
	if !s.consumer.match(m, nil) {
		s.stop(errStopped)
	}
	return s.err == nil
}
