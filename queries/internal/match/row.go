package match

// This file gives the matcher its view of the tree: frames for ancestors, and
// rows of siblings that are read outwards from one node, only as far as asked.

import (
	"slices"

	"github.com/coppice-parser/coppice/syntax"
)

// A frame is a node whose children are being looked at.
type frame struct {
	node syntax.Node
	up   *frame
	row  *row // of its children, once one has been needed
	// facts are what is known of this node: whether it takes a step, and tests of ancestors.
	facts []fact
	// child is the child that the walk is on, and index its place in the row.
	child   syntax.Node
	index   int
	kind    syntax.KindID
	outside bool // it is above the node that the search started on
}

type fact struct {
	id    int32
	value bool
}

func (f *frame) note(id int32, value bool) { f.facts = append(f.facts, fact{id, value}) }

func (f *frame) recall(id int32) (value, known bool) {
	for _, fact := range f.facts {
		if fact.id == id {
			return fact.value, true
		}
	}
	return false, false
}

// framePage is how many frames are made at once. They lie in pages, so that those of a long chain are never copied.
const framePage = 32

func (s *search) frameAt(height int) *frame {
	return &s.frames[uint(height)/framePage][uint(height)%framePage]
}

// enter returns a frame for a node. Frames are left in the reverse order. It
// stores few pointers, since each costs much while the collector runs.
func (s *search) enter(n syntax.Node, up *frame) *frame {
	if s.height == len(s.frames)*framePage {
		s.frames = append(s.frames, new([framePage]frame))
	}
	f := s.frameAt(s.height)
	s.height++
	s.highest = max(s.highest, s.height)
	if f.up != up {
		f.up = up
	}
	f.node, f.kind, f.index, f.outside = n, n.KindID(), 0, false
	f.facts = f.facts[:0]
	return f
}

// enterAside enters a node that the walk is not in, on its first child.
func (s *search) enterAside(n syntax.Node, up *frame) *frame {
	f := s.enter(n, up)
	f.child = n.FirstChild()
	s.rowOf(f).ended[backward] = true
	return f
}

// leave returns the frame above.
func (s *search) leave(f *frame) *frame {
	s.height--
	if f.row != nil {
		s.dropRow(f)
	}
	return f.up
}

func (s *search) dropRow(f *frame) {
	r := f.row
	for d, nodes := range r.nodes {
		if len(nodes) > maxPooled {
			r.nodes[d] = nil // to clear it would take long
		} else {
			clear(nodes)
		}
	}
	s.spareRows, f.row, r.memo = append(s.spareRows, r), nil, nil
}

// A row is a stretch of the children of one node.
type row struct {
	origin int
	nodes  [2][]syntax.Node // from origin on, and before it in reverse
	ended  [2]bool
	spent  int              // work done in this row; see memoAfter
	memo   map[uint64]int32 // see memoKey
}

func (s *search) rowOf(f *frame) *row {
	if f.row != nil {
		return f.row
	}
	if last := len(s.spareRows) - 1; last >= 0 {
		f.row, s.spareRows = s.spareRows[last], s.spareRows[:last]
	} else {
		f.row = new(row)
	}
	r := f.row
	noSiblings := f.outside || !f.child.Valid()
	r.origin, r.ended, r.spent = f.index, [2]bool{noSiblings, noSiblings}, 0
	r.nodes[forward] = r.nodes[forward][:0]
	r.nodes[backward] = r.nodes[backward][:0]
	s.usedAside = true
	if f.child.Valid() {
		r.nodes[forward] = append(r.nodes[forward], f.child)
	}
	return r
}

// sibling returns the child of f at an index, or no node.
func (s *search) sibling(f *frame, index int) syntax.Node {
	r := s.rowOf(f)
	d, i := forward, index-r.origin
	if i < 0 {
		d, i = backward, -1-i
	}
	for i >= len(r.nodes[d]) {
		switch {
		case r.ended[d] || s.err != nil:
			return syntax.Node{}
		case d == forward:
			s.readForward(f.node, r)
		default:
			s.readBackward(f.node, r)
		}
		s.widest = max(s.widest, len(r.nodes[d]))
	}
	return r.nodes[d][i]
}

// readForward about doubles the row.
func (s *search) readForward(parent syntax.Node, r *row) {
	nodes, c := r.nodes[forward], &s.aside
	last := nodes[len(nodes)-1]
	c.Reset(parent)
	c.FirstChildAfter(last.End() - 1)
	for c.Node() != last && c.NextSibling() {
		s.work++
	}
	for range min(len(nodes)+3, pollInterval) {
		s.work++
		if !c.NextSibling() {
			r.ended[forward] = true
			break
		}
		nodes = push(s, nodes, c.Node())
	}
	r.nodes[forward] = nodes
}

// readBackward adds at least one node, or ends the row. Cursors only go
// forward, so it jumps back by a number of bytes and reads from there.
func (s *search) readBackward(parent syntax.Node, r *row) {
	nodes, c := r.nodes[backward], &s.aside
	first, before := r.nodes[forward][0], len(nodes)
	if before > 0 {
		first = nodes[before-1]
	}
	for jump := 16 + min(before, pollInterval); len(nodes) == before && !r.ended[backward] && s.err == nil; jump *= 2 {
		from := first.Start() - jump
		r.ended[backward] = from < parent.Start()
		c.Reset(parent)
		for more := c.FirstChildAfter(from); more && c.Node() != first; more = c.NextSibling() {
			s.work++
			nodes = push(s, nodes, c.Node())
		}
	}
	slices.Reverse(nodes[before:])
	r.nodes[backward] = nodes
}

// framesAbove returns a frame for the parent of the node that a search starts
// on, with the true ancestors if the query can ask about them.
func (s *search) framesAbove(n syntax.Node) *frame {
	f := s.enter(syntax.Node{}, nil)
	if s.query.needsAncestors || s.Guest != nil && s.Guest.needsAncestors {
		for _, ancestor := range s.ancestors(n) {
			if !s.Spend(1) {
				break
			}
			f = s.enter(ancestor, f)
		}
	}
	f.outside = true
	return f
}

// ancestors returns the nodes above n, from the root down.
func (s *search) ancestors(n syntax.Node) (list []syntax.Node) {
	root := n.Tree().Root()
	// An offset does not lead to an empty node.
	var empty []syntax.Node
	for n != root && n.Start() == n.End() {
		n = n.Parent()
		empty = append(empty, n)
	}
	c := root.Cursor()
	for c.Node() != n && s.goesOnAfter(len(list)+1) {
		list = push(s, list, c.Node())
		if !c.FirstChildAfter(n.Start()) {
			break
		}
	}
	slices.Reverse(empty)
	return append(list, empty...)
}
