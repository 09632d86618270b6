package syntax

// This file finds a node's relatives. Cells store no parent, so going up is a
// short scan of one chunk or a descent from the root.

import "iter"

// Children yields the node's children in order, anonymous tokens too.
func (n Node) Children() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		if n.chunk != nil {
			n.eachChild(yield)
		}
	}
}

// eachChild keeps the holes that it has entered on a stack of its own.
func (n Node) eachChild(yield func(Node) bool) {
	var room [8]level
	outer := room[:0]
	l := n.below()
	for {
		switch {
		case l.index >= l.limit:
			if len(outer) == 0 {
				return
			}
			l, outer = outer[len(outer)-1], outer[:len(outer)-1]
			l.index++
		case l.chunk.IsHole(int(l.index)):
			outer = append(outer, l)
			l = l.inside()
		default:
			if !yield(Node{n.tree, l.chunk, l.base, l.index}) {
				return
			}
			l.index = int32(l.chunk.Next(int(l.index)))
		}
	}
}

func (n Node) below() level {
	return level{chunk: n.chunk, base: n.base, index: n.index + 1, limit: int32(n.chunk.Next(int(n.index)))}
}

// NamedChildren yields the node's named children in order.
func (n Node) NamedChildren() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for child := range n.Children() {
			if child.Named() && !yield(child) {
				return
			}
		}
	}
}

// Child returns the child at an index, from 0, if there is one. It steps over
// the children before it, so to visit all of them use [Node.Children].
func (n Node) Child(index int) Node { return nth(n.Children(), index) }

// NamedChild is [Node.Child] among the named children.
func (n Node) NamedChild(index int) Node { return nth(n.NamedChildren(), index) }

func nth(nodes iter.Seq[Node], index int) Node {
	for node := range nodes {
		if index == 0 {
			return node
		}
		index--
	}
	return Node{}
}

// ChildCount counts the node's children, anonymous tokens too.
func (n Node) ChildCount() int { return count(n.Children()) }

// NamedChildCount counts the node's named children.
func (n Node) NamedChildCount() int { return count(n.NamedChildren()) }

func count(nodes iter.Seq[Node]) (total int) {
	for range nodes {
		total++
	}
	return total
}

// FirstChild returns the node's first child, if it has one.
func (n Node) FirstChild() Node {
	for child := range n.Children() {
		return child
	}
	return Node{}
}

// LastChild returns the node's last child, if it has one.
func (n Node) LastChild() Node {
	if n.chunk == nil {
		return Node{}
	}
	return n.tree.last(n.below())
}

// last returns the last node among the siblings l.index to l.limit.
func (t *Tree) last(l level) Node {
	for l.index < l.limit {
		for next := l.index; next < l.limit; next = int32(l.chunk.Next(int(next))) {
			l.index = next
		}
		if !l.chunk.IsHole(int(l.index)) {
			return Node{t, l.chunk, l.base, l.index}
		}
		l = l.inside()
	}
	return Node{}
}

// ChildByField returns the first child in the given field, if there is one.
func (n Node) ChildByField(name string) Node {
	if n.chunk == nil {
		return Node{}
	}
	if field, ok := n.tree.Vocabulary().Field(name); ok {
		for child := range n.Children() {
			if child.FieldID() == field {
				return child
			}
		}
	}
	return Node{}
}

// ChildrenByField yields the children in the given field, in order.
func (n Node) ChildrenByField(name string) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		if n.chunk == nil {
			return
		}
		if field, ok := n.tree.Vocabulary().Field(name); ok {
			for child := range n.Children() {
				if child.FieldID() == field && !yield(child) {
					return
				}
			}
		}
	}
}

// nearCells is how far back in its chunk a node's parent is looked for, before a descent from the root.
const nearCells = 256

// Parent returns the node's parent; the root has none.
func (n Node) Parent() Node {
	if n.chunk == nil {
		return Node{}
	}
	for i := int(n.index) - 1; i >= 0 && int(n.index)-i <= nearCells; i-- {
		if n.chunk.Next(i) > int(n.index) {
			return Node{n.tree, n.chunk, n.base, int32(i)}
		}
	}
	var c Cursor
	c.locate(n)
	if !c.Parent() {
		return Node{}
	}
	return c.Node()
}

// NextSibling returns the node after n in its parent, if there is one.
func (n Node) NextSibling() Node {
	var c Cursor
	c.locate(n)
	if !c.NextSibling() {
		return Node{}
	}
	return c.Node()
}

// PrevSibling returns the node before n in its parent, if there is one.
func (n Node) PrevSibling() Node {
	var c Cursor
	c.locate(n)
	if c.top.chunk == nil {
		return Node{}
	}
	for l, i := c.top, c.height; i > 0; i, l = i-1, *c.at(i - 1) {
		outer := c.at(i - 1)
		before := level{chunk: l.chunk, base: l.base, limit: l.index}
		inHole := outer.chunk.IsHole(int(outer.index))
		if !inHole {
			before.index = outer.index + 1
		}
		if found := n.tree.last(before); found.Valid() || !inHole {
			return found
		}
	}
	return Node{}
}

// NextNamedSibling returns the first named node after n in its parent, if there is one.
func (n Node) NextNamedSibling() Node {
	var c Cursor
	for c.locate(n); c.NextSibling(); {
		if c.Node().Named() {
			return c.Node()
		}
	}
	return Node{}
}

// PrevNamedSibling returns the last named node before n in its parent, if there is one.
func (n Node) PrevNamedSibling() Node {
	n = n.PrevSibling()
	for n.Valid() && !n.Named() {
		n = n.PrevSibling()
	}
	return n
}

// NodeAt returns the smallest node in n that holds the byte at offset, or n itself if no child does.
func (n Node) NodeAt(offset int) Node { return n.Covering(offset, offset+1) }

// Covering returns the smallest node in n that covers start to end, or n
// itself if no child does. At a boundary, an empty range goes to the node after it.
func (n Node) Covering(start, end int) Node {
	var c Cursor
	c.Reset(n)
	for c.descend(start, end) {
		child := c.Node()
		if child.Start() > start || child.End() < end {
			break
		}
		n = child
	}
	return n
}
