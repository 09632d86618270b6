package syntax

// This file holds what a node says of itself. Cells have no position; a Node
// is the handle that adds one.

import (
	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/text"
)

// A Node is a node of a Tree. The zero Node is no node: it has no kind, an
// empty range and no relatives, so calls can be chained and checked once with
// [Node.Valid].
type Node struct {
	tree  *Tree
	chunk *packed.Chunk
	base  int32 // the offset of chunk in the text
	index int32
}

// Valid reports whether n is a node at all.
func (n Node) Valid() bool { return n.chunk != nil }

// Tree returns the tree that n belongs to.
func (n Node) Tree() *Tree { return n.tree }

func (n Node) symbol() uint16 {
	if n.chunk == nil {
		return 0
	}
	return n.chunk.Symbol(int(n.index))
}

func (n Node) kind() packed.Kind {
	if n.chunk == nil {
		return packed.Kind{}
	}
	return n.tree.Vocabulary().names().Kinds[n.KindID()]
}

// KindID returns the number of the node's kind.
func (n Node) KindID() KindID { return KindID(n.symbol() & packed.KindMask) }

// Kind returns the name of the rule that made the node, or the text of a literal.
func (n Node) Kind() string { return n.kind().Name }

// Named reports whether the node comes from a rule, not from a literal.
func (n Node) Named() bool { return n.kind().Named }

// IsTrivia reports whether the node is of a kind that may stand anywhere, as a comment does.
func (n Node) IsTrivia() bool { return n.kind().Trivia }

// FieldID returns the number of the field that the node has in its parent, or 0.
func (n Node) FieldID() FieldID {
	if n.chunk == nil {
		return 0
	}
	return FieldID(n.chunk.Field(int(n.index)))
}

// Field returns the name of the field that the node has in its parent, or "".
func (n Node) Field() string {
	if n.chunk == nil {
		return ""
	}
	return n.tree.Vocabulary().FieldName(n.FieldID())
}

// Start returns the offset of the node's first byte.
func (n Node) Start() int {
	if n.chunk == nil {
		return 0
	}
	return int(n.base) + n.chunk.Start(int(n.index))
}

// End returns the offset after the node's last byte.
func (n Node) End() int {
	if n.chunk == nil {
		return 0
	}
	return int(n.base) + n.chunk.End(int(n.index))
}

// Range returns Start and End together.
func (n Node) Range() text.Range { return text.Range{Start: n.Start(), End: n.End()} }

// StartPosition returns the line and column of Start, both from 0. The column counts in the unit.
func (n Node) StartPosition(unit text.Unit) text.Position { return n.position(n.Start(), unit) }

// EndPosition returns the line and column of End, both from 0. The column counts in the unit.
func (n Node) EndPosition(unit text.Unit) text.Position { return n.position(n.End(), unit) }

func (n Node) position(offset int, unit text.Unit) text.Position {
	if n.chunk == nil {
		return text.Position{}
	}
	return n.tree.Text().Position(offset, unit)
}

// Text returns the source that the node covers.
func (n Node) Text() string {
	if n.chunk == nil {
		return ""
	}
	return n.tree.Text().Slice(n.Start(), n.End())
}

// HasError reports whether the node is, or holds, an ERROR or MISSING node.
func (n Node) HasError() bool { return n.symbol()&packed.HasError != 0 }

// IsError reports whether the node is an ERROR, which holds text that repair skipped.
func (n Node) IsError() bool { return n.KindID() == ErrorKind }

// IsMissing reports whether the node is an empty token that repair inserted.
func (n Node) IsMissing() bool { return n.symbol()&packed.Missing != 0 }

const regionBits = packed.Opens | packed.Closes

// Opens reports whether the node is the opener of a nested() region. The
// closer is the sibling at which openers and closers balance again.
func (n Node) Opens() bool { return n.symbol()&regionBits == packed.Opens }

// Closes reports whether the node is the closer of a nested() region.
func (n Node) Closes() bool { return n.symbol()&regionBits == packed.Closes }

// Indented reports whether the node is a region that indentation delimits.
func (n Node) Indented() bool { return n.symbol()&regionBits == regionBits }
