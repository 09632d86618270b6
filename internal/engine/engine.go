// Package engine holds what the users of package pegll give to a parse, and get
// from it. It may touch the storage of trees, and no part of the parser.
package engine

import (
	"errors"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A Request is a text to parse, with the tree of the text before an edit if there is one.
type Request struct {
	Text    text.Rope
	Old     *packed.Chunk
	Changes reuse.Changes
	Before  text.Rope  // the old text; without it, every edit is parsed
	Word    text.Range // if it is not empty, the parse ends with [ErrRefused] rather than repair an item that fails at this token
	General bool       // send every rule down the general gait; for tests
	Without Shortcuts  // for tests
}

// ErrRefused says that the Word of a request cannot stand where it does.
var ErrRefused = errors.New("the word is refused")

// Shortcuts are the ways in which the general gait saves work. None of them changes the tree of a valid text.
type Shortcuts uint8

// The shortcuts.
const (
	Brackets Shortcuts = 1 << iota // brackets that only occur in pairs are a region
	Lists                          // the stack gait runs the lists of a region, and left recursion that is one
	Follows                        // order is not checked where the next token decides
	Chains                         // a chain of operators is read one way, and then grouped
)

// A Result is a tree, and what it took.
type Result struct {
	Root      *packed.Chunk
	Steps     int
	Scouted   int // of those, the steps of the second thread
	PeakCache int
	General   Peak
	Loose     int          // about the most records that were not yet packed, if they were many: something is long without being a list
	Visited   []text.Range // with an old tree, the text that was read again, in order
}

// Expected is what can come at the end of a text.
type Expected struct {
	Kinds    []uint16
	Keywords []string
	Doubted  []string // keywords that would make the parser read the text before them in another way, which may fail
	Strictly bool     // the item that the text ends in has no error
}

// A Peak is the most that one run of the general gait's tables held.
type Peak struct {
	Descriptors int // the branches at one place
	Nodes       int // of the stack, which stands for the call-return forest
	Elements    int // of the forest
}

// NewVocabulary returns the public form of a grammar's names.
func NewVocabulary(names packed.Names) *syntax.Vocabulary {
	return sealed.New[syntax.Vocabulary](packed.NewVocabulary(names))
}

// NewTree returns the public form of the tree under root.
func NewTree(v *syntax.Vocabulary, src text.Rope, root *packed.Chunk) *syntax.Tree {
	return sealed.New[syntax.Tree](packed.Tree[syntax.Vocabulary]{Vocabulary: v, Text: src, Root: root})
}
