package match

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

// Affected widens a changed range to the text in which captures may have come or gone.
func (q *Query) Affected(root syntax.Node, changed text.Range) text.Range {
	if !root.Valid() || root.Tree().Vocabulary() != q.vocabulary {
		return changed
	}
	s := searches.Get().(*search)
	s.run = run{ctx: context.Background(), query: q, Request: Request{MaxWork: math.MaxInt}}
	r := reach{search: s, ties: q.ties(), changed: changed, affected: changed}
	for _, c := range r.crossings(root) {
		if !c.node.Valid() || c.node.Start() < r.affected.Start || c.node.End() > r.affected.End {
			for _, t := range r.ties.top {
				r.widenForRow(t, c)
			}
		}
	}
	s.release()
	return r.affected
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
		return !t.hasEdges() &&
			!slices.ContainsFunc(t.steps, func(st *step) bool { return st.readsText() || st.negatedFields != nil || st.children != nil })
	})
	return all
}

func (t *tie) add(st *step) {
	t.steps = append(t.steps, st)
	for d, edges := range st.edges {
		for _, e := range edges {
			if e != (edge{}) {
				t.loose = t.loose || e.gap == loose
				t.addEdge(direction(d).opposite(), edge{st, e.gap})
			}
		}
	}
	if st.lastNamed {
		t.addEdge(backward, edge{st, anchored})
	}
}

func (t *tie) addEdge(d direction, e edge) {
	if !slices.Contains(t.edges[d], e) {
		t.edges[d] = append(t.edges[d], e)
	}
}

func (t *tie) hasEdges() bool { return t.edges[forward] != nil || t.edges[backward] != nil }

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

func (c *crossing) keepsChildren() bool {
	return c.sides[forward] != nil && c.sides[forward] == c.sides[backward]
}

// A reach is one call of Affected.
type reach struct {
	*search
	ties              ties
	changed, affected text.Range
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
	r.aside.Reset(n)
	if !r.aside.FirstChildAfter(offset) {
		return syntax.Node{}
	}
	return r.aside.Node()
}

func (r *reach) include(n syntax.Node) {
	if n.Valid() {
		r.affected = text.Range{Start: min(r.affected.Start, n.Start()), End: max(r.affected.End, n.End())}
	}
}

// widenForRow includes what the children of c can affect, and returns whether
// they may match a tie's steps otherwise than they did.
func (r *reach) widenForRow(t *tie, c *crossing) (differs bool) {
	differs = !c.keepsChildren()
	for d, child := range c.sides {
		if child != nil && (d == 0 || !c.keepsChildren()) {
			for _, st := range t.steps {
				stepDiffers := r.widenForStep(st, child)
				differs = differs || stepDiffers
			}
		}
	}
	if !differs || !t.hasEdges() {
		return differs
	}
	for d, child := range c.sides {
		if child != nil {
			r.include(child.node)
		}
		if t.loose {
			r.include(c.node)
		} else if c.node.Valid() {
			r.includeSiblings(t.edges[d], c.node, direction(d))
		}
	}
	return true
}

// widenForStep includes what a node can affect, and returns whether it may match
// a step otherwise than it did.
func (r *reach) widenForStep(st *step, c *crossing) (differs bool) {
	if !r.kindAndFieldFit(st, c.node) {
		return false
	}
	own := st.readsText() || st.negatedFields != nil && !c.keepsChildren()
	below := false
	if st.children != nil {
		below = r.widenForRow(r.ties.below[st], c)
	}
	if own && st.capturesInside || below && len(st.captures) > 0 {
		r.include(c.node)
	}
	return own || below
}

func (r *reach) kindAndFieldFit(st *step, n syntax.Node) bool {
	return st.admitsKind(r.query.vocabulary, n.KindID()) && (st.field == 0 || st.field == n.FieldID())
}

// includeSiblings includes the children of parent to which a chain of edges can lead from the change.
func (r *reach) includeSiblings(edges []edge, parent syntax.Node, d direction) {
	f := r.enter(parent, nil)
	defer r.leave(f)
	at, outside := r.changed.End, func(n syntax.Node) bool { return n.Start() > r.changed.End }
	if d == backward {
		at, outside = r.changed.Start-1, func(n syntax.Node) bool { return n.End() < r.changed.Start }
	}
	f.child = r.childAfter(parent, at)
	if !f.child.Valid() {
		f.child = parent.LastChild()
	}
	for i := 0; len(edges) > 0; i += d.stride() {
		n := r.sibling(f, i)
		if !n.Valid() {
			return
		}
		if outside(n) {
			edges = r.passSibling(edges, n, d)
		}
	}
}

// passSibling includes a sibling if an edge can lead to it, and returns the edges that are open after it.
func (r *reach) passSibling(edges []edge, n syntax.Node, d direction) []edge {
	var next tie
	for _, e := range edges {
		if e.gap.skips(n) {
			next.addEdge(d, e)
		}
		if r.kindAndFieldFit(e.to, n) {
			r.include(n)
			for _, after := range e.to.edges[d] {
				if after.to != nil {
					next.addEdge(d, after)
				}
			}
		}
	}
	return next.edges[d]
}
