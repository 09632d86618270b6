package queries

// This file says how far a change in a tree can be seen by a query's patterns.
// Only nodes that cross an end of the change can carry it outwards, so it looks
// at two paths from the root, and at siblings that anchors tie to them.

import (
	"context"
	"math"
	"slices"

	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// Affected widens one range of a document's changes to the text in which this
// query's captures may have come or gone. Outside it, each byte lies in the
// same captures as before, if [Answer] says the same. The root is that of the
// tree after the change. The result may be wider than it need be.
func (q *Query) Affected(root syntax.Node, changed text.Range) text.Range {
	if !root.Valid() || root.Tree().Vocabulary() != q.vocabulary {
		return changed
	}
	s := searches.Get().(*search)
	s.run = run{ctx: context.Background(), query: q, settings: settings{maxWork: math.MaxInt}}
	r := reach{search: s, ties: q.ties(), changed: changed, hull: changed}
	for _, c := range r.crossings(root) {
		if !c.node.Valid() || c.node.Start() < r.hull.Start || c.node.End() > r.hull.End {
			for _, t := range r.ties.top {
				r.row(t, c)
			}
		}
	}
	_ = s.finish() // nothing here can fail
	return r.hull
}

// A tie sums up the steps for one list of siblings.
type tie struct {
	steps []*step
	edges [2][]edge // by direction, those by which one sibling can depend on another
	loose bool      // one of them can span the whole list
}

type ties struct {
	top   []*tie // of the patterns that look beyond one node's kind
	below map[*step]*tie
}

func newTies(steps []*step) ties {
	all := ties{below: map[*step]*tie{}}
	var top *tie
	for _, st := range steps {
		t := all.below[st.parent]
		if st.parent == nil {
			if top == nil || top.steps[0].pattern != st.pattern {
				top = &tie{}
				all.top = append(all.top, top)
			}
			t = top
		} else if t == nil {
			t = &tie{}
			all.below[st.parent] = t
		}
		t.add(st)
	}
	all.top = slices.DeleteFunc(all.top, func(t *tie) bool {
		return !t.binds() &&
			!slices.ContainsFunc(t.steps, func(st *step) bool { return st.readsText() || st.absent != nil || st.children != nil })
	})
	return all
}

func (t *tie) add(st *step) {
	t.steps = append(t.steps, st)
	for d, edges := range st.edges {
		for _, e := range edges {
			if e != (edge{}) {
				t.loose = t.loose || e.gap == loose
				t.bind(direction(1-d), edge{st, e.gap})
			}
		}
	}
	if st.last {
		t.bind(backward, edge{st, anchored})
	}
}

func (t *tie) bind(d direction, e edge) {
	if !slices.Contains(t.edges[d], e) {
		t.edges[d] = append(t.edges[d], e)
	}
}

func (t *tie) binds() bool { return t.edges[forward] != nil || t.edges[backward] != nil }

func (st *step) readsText() bool {
	p := st.pattern
	return len(st.captures) > 0 && (st.tests != nil || st.vetoes != nil || p.checks != nil || p.offsets != nil)
}

// A crossing is a node that reaches from the change to outside it.
type crossing struct {
	node syntax.Node
	// sides are its children that do so, in each direction. If they are one, its list of children is as it was.
	sides [2]*crossing
}

func (c *crossing) intact() bool {
	return c.sides[forward] != nil && c.sides[forward] == c.sides[backward]
}

type reach struct {
	*search
	ties          ties
	changed, hull text.Range
}

// crossings returns them all, outermost first, after one with no node that stands above the root.
func (r *reach) crossings(root syntax.Node) []*crossing {
	top := &crossing{node: root}
	all := []*crossing{{sides: [2]*crossing{top, top}}, top}
	for i := 1; i < len(all); i++ {
		c := all[i]
		if n := r.childAfter(c.node, r.changed.Start-1); n.Valid() && n.Start() < r.changed.Start {
			c.sides[backward] = &crossing{node: n}
			all = append(all, c.sides[backward])
		}
		if n := r.childAfter(c.node, r.changed.End); n.Valid() && n.Start() < r.changed.Start {
			c.sides[forward] = c.sides[backward]
		} else if n.Valid() && n.Start() <= r.changed.End {
			c.sides[forward] = &crossing{node: n}
			all = append(all, c.sides[forward])
		}
	}
	return all
}

func (r *reach) childAfter(n syntax.Node, offset int) syntax.Node {
	if r.aside.Reset(n); !r.aside.FirstChildAfter(offset) {
		return syntax.Node{}
	}
	return r.aside.Node()
}

func (r *reach) cover(n syntax.Node) {
	if n.Valid() {
		r.hull = text.Range{Start: min(r.hull.Start, n.Start()), End: max(r.hull.End, n.End())}
	}
}

// row reports whether the children of c may match a tie's steps otherwise than they did.
func (r *reach) row(t *tie, c *crossing) bool {
	seen := !c.intact()
	for d, child := range c.sides {
		if child != nil && (d == 0 || !c.intact()) {
			for _, st := range t.steps {
				seen = r.step(st, child) || seen
			}
		}
	}
	if !seen || !t.binds() {
		return seen
	}
	for d, child := range c.sides {
		if child != nil {
			r.cover(child.node)
		}
		if t.loose {
			r.cover(c.node)
		} else if c.node.Valid() {
			r.siblings(t.edges[d], c.node, direction(d))
		}
	}
	return true
}

// step reports whether a node may match a step otherwise than it did.
func (r *reach) step(st *step, c *crossing) bool {
	if !r.mayFit(st, c.node) {
		return false
	}
	own := st.readsText() || st.absent != nil && !c.intact()
	below := st.children != nil && r.row(r.ties.below[st], c)
	if own && st.holds || below && len(st.captures) > 0 {
		r.cover(c.node)
	}
	return own || below
}

func (r *reach) mayFit(st *step, n syntax.Node) bool {
	return st.admits(r.query.vocabulary, n.KindID()) && (st.field == 0 || st.field == n.FieldID())
}

// siblings covers the children of parent to which a chain of edges can lead from the change.
func (r *reach) siblings(edges []edge, parent syntax.Node, d direction) {
	f := r.enter(parent, nil)
	defer r.leave(f)
	at, outside := r.changed.End, func(n syntax.Node) bool { return n.Start() > r.changed.End }
	if d == backward {
		at, outside = r.changed.Start-1, func(n syntax.Node) bool { return n.End() < r.changed.Start }
	}
	if f.child = r.childAfter(parent, at); !f.child.Valid() {
		f.child = parent.LastChild()
	}
	for i := 0; len(edges) > 0; i += d.stride() {
		n := r.sibling(f, i)
		if !n.Valid() {
			return
		}
		if outside(n) {
			edges = r.cross(edges, n, d)
		}
	}
}

// cross returns the edges that are open after a sibling.
func (r *reach) cross(edges []edge, n syntax.Node, d direction) []edge {
	var next tie
	for _, e := range edges {
		if e.gap.skips(n) {
			next.bind(d, e)
		}
		if r.mayFit(e.to, n) {
			r.cover(n)
			for _, after := range e.to.edges[d] {
				if after.to != nil {
					next.bind(d, after)
				}
			}
		}
	}
	return next.edges[d]
}
