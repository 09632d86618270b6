package packed

// This file holds a whole tree.

import "github.com/coppice-parser/coppice/text"

// A Tree is the contents of a syntax.Tree. V is syntax.Vocabulary, which this package cannot import.
type Tree[V any] struct {
	Vocabulary *V
	Text       text.Rope
	Root       *Chunk // cell 0 is the root node
}
