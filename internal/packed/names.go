package packed

// This file holds the names behind the numbers in cells.

import "sync"

// Names is what a grammar calls its kinds and fields, indexed by number.
type Names struct {
	Kinds      []Kind
	Fields     []string
	Supertypes []string
	// Subtypes computes, for each place a node can have, the set of supertypes
	// that it is derived through there, as bits by index. The entries with no
	// parent hold the union for a kind.
	Subtypes func() map[Position]uint32 `snapshot:"-"`
}

// A Kind describes one kind of node.
type Kind struct {
	Name   string
	Named  bool
	Trivia bool
}

// A Position is a place that a node can have in a tree.
type Position struct {
	Parent, Kind uint16
	Field        uint8
}

// A KindName is how a query names a kind.
type KindName struct {
	Name  string
	Named bool
}

// A Vocabulary is the contents of a syntax.Vocabulary: names, and the tables to look them up.
type Vocabulary struct {
	Names
	IDs map[KindName]uint16
}

// NewVocabulary returns the vocabulary of names. It calls their Subtypes at most once.
func NewVocabulary(names Names) Vocabulary {
	v := Vocabulary{Names: names, IDs: make(map[KindName]uint16, len(names.Kinds))}
	for id, k := range names.Kinds {
		if id != Hole {
			v.IDs[KindName{k.Name, k.Named}] = uint16(id)
		}
	}
	v.Subtypes = sync.OnceValue(names.Subtypes)
	return v
}
