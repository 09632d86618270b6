package syntax

// This file walks trees. A cursor's stack has a level for each ancestor and
// for each hole on the way down; the top level is always on a node.

import (
	"math"

	"github.com/coppice-parser/coppice/internal/packed"
)

// cursorRoom is the stack that a Cursor has without allocating. Source code
// rarely nests half as deep.
const cursorRoom = 64

// A level is a position among the sibling cells of one chunk.
type level struct {
	chunk *packed.Chunk
	base  int32
	index int32
	limit int32 // the cell after the last sibling
}

// inside returns the level of the hole that l is on. No chunk in a hole is empty.
func (l level) inside() level {
	sub := l.chunk.Sub(int(l.index))
	if sub.Flags&packed.Folded != 0 {
		sub = sub.Unfolded()
	}
	return l.holding(sub)
}

// around is inside for a search of the text from start to end. In a long
// chain it leaves out most of the nodes that lie above the parent of what is there.
func (l level) around(start, end int) level {
	sub := l.chunk.Sub(int(l.index))
	if sub.Flags&packed.Folded != 0 {
		base := int(l.base) + l.chunk.Start(int(l.index))
		sub = sub.UnfoldedAround(start-base, end-base)
	}
	return l.holding(sub)
}

func (l level) holding(sub *packed.Chunk) level {
	return level{chunk: sub, base: l.base + int32(l.chunk.Start(int(l.index))), limit: int32(sub.Len())}
}

// skipTo moves l to the first sibling that ends after offset.
func (l *level) skipTo(offset int) bool {
	for offset -= int(l.base); l.index < l.limit; l.index = int32(l.chunk.Next(int(l.index))) {
		if l.chunk.End(int(l.index)) > offset {
			return true
		}
	}
	return false
}

// A Cursor walks the subtree of the node that it started on. Each move reports
// whether it happened, and leaves the cursor in place if not. A Cursor
// allocates only below some 60 levels, and keeps that room across Reset. Do
// not copy one that is in use, or share it between goroutines.
type Cursor struct {
	tree   *Tree
	top    level
	height int // the levels under top
	depth  int
	room   [cursorRoom]level
	spill  []*[cursorRoom]level // in pages, so that a long chain is never copied
}

// Cursor returns a cursor on n. It lives on the caller's stack unless the caller keeps it.
func (n Node) Cursor() *Cursor {
	c := new(Cursor)
	c.Reset(n)
	return c
}

// Reset starts the cursor again on n.
func (c *Cursor) Reset(n Node) {
	c.tree, c.height, c.depth = n.tree, 0, 0
	c.top = level{chunk: n.chunk, base: n.base, index: n.index, limit: n.index + 1}
}

// Node returns the node that the cursor is on.
func (c *Cursor) Node() Node { return Node{c.tree, c.top.chunk, c.top.base, c.top.index} }

// Depth returns how far below its starting node the cursor is.
func (c *Cursor) Depth() int { return c.depth }

func (c *Cursor) at(i int) *level {
	if i < cursorRoom {
		return &c.room[i]
	}
	return &c.spill[uint(i)/cursorRoom-1][uint(i)%cursorRoom]
}

func (c *Cursor) push(l level) {
	if c.height < cursorRoom {
		c.room[c.height] = c.top
	} else {
		c.spillTop()
	}
	c.height++
	c.top = l
}

func (c *Cursor) spillTop() {
	if c.height == cursorRoom*(len(c.spill)+1) {
		c.spill = append(c.spill, new([cursorRoom]level))
	}
	*c.at(c.height) = c.top
}

func (c *Cursor) pop() {
	c.height--
	c.top = *c.at(c.height)
}

func (c *Cursor) enterHoles() {
	for c.top.chunk.IsHole(int(c.top.index)) {
		c.push(c.top.inside())
	}
}

// FirstChild moves to the first child.
func (c *Cursor) FirstChild() bool {
	if c.top.chunk == nil {
		return false
	}
	l := c.Node().below()
	if l.index >= l.limit {
		return false
	}
	c.push(l)
	c.depth++
	c.enterHoles()
	return true
}

// FirstChildAfter moves to the first child that ends after offset, in time
// logarithmic in the number of children.
func (c *Cursor) FirstChildAfter(offset int) bool { return c.descend(offset, anyChild) }

// anyChild is the end of no text, for a descent that must not leave out any node.
const anyChild = math.MaxInt

// descend is FirstChildAfter, but may go on down a long chain to a node around the text from offset to end.
func (c *Cursor) descend(offset, end int) bool {
	if c.top.chunk == nil {
		return false
	}
	height := c.height
	c.push(c.Node().below())
	for {
		switch {
		case !c.top.skipTo(offset):
			// A hole can end in hidden tokens, after its last node.
			c.pop()
			if c.height == height {
				return false
			}
			c.top.index++
		case c.top.chunk.IsHole(int(c.top.index)):
			c.push(c.top.around(offset, end))
		default:
			c.depth++
			return true
		}
	}
}

// NextSibling moves to the next sibling.
func (c *Cursor) NextSibling() bool {
	if c.height == 0 {
		return false
	}
	if next := int32(c.top.chunk.Next(int(c.top.index))); next < c.top.limit {
		c.top.index = next
		c.enterHoles()
		return true
	}
	for i := c.height - 1; c.at(i).chunk.IsHole(int(c.at(i).index)); i-- {
		if l := c.at(i); l.index+1 < l.limit {
			c.top, c.height = *l, i
			c.top.index++
			c.enterHoles()
			return true
		}
	}
	return false
}

// Parent moves to the parent, but not above the starting node.
func (c *Cursor) Parent() bool {
	if c.height == 0 {
		return false
	}
	for c.pop(); c.top.chunk.IsHole(int(c.top.index)); {
		c.pop()
	}
	c.depth--
	return true
}

// Next moves to the next node in preorder. At the end of the walk it returns
// false with the cursor back on its starting node.
func (c *Cursor) Next() bool { return c.FirstChild() || c.Skip() }

// Skip is Next without the nodes below the current one.
func (c *Cursor) Skip() bool {
	for !c.NextSibling() {
		if !c.Parent() {
			return false
		}
	}
	return true
}

// locate starts at the root and moves to n. No chunk is empty of text, so the
// last byte of n's chunk leads to it. The way above n's parent may have parts left out.
func (c *Cursor) locate(n Node) {
	if n.chunk == nil {
		return
	}
	c.Reset(n.tree.Root())
	last := int(n.base) + int(n.chunk.Length) - 1
	for c.top.chunk != n.chunk || c.top.base != n.base {
		if c.top.chunk.IsHole(int(c.top.index)) {
			c.push(c.top.around(last, last+1))
		} else {
			c.push(c.Node().below())
		}
		if c.top.chunk != n.chunk || c.top.base != n.base {
			c.top.skipTo(last)
		}
	}
	for c.top.index != n.index {
		if next := int32(n.chunk.Next(int(c.top.index))); next <= n.index {
			c.top.index = next
		} else {
			c.push(c.Node().below())
		}
	}
}
