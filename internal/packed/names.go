package packed

// This file holds the names behind the numbers in cells.

// Names is what a grammar calls its kinds and fields, indexed by number.
type Names struct {
	Kinds      []Kind
	Fields     []string
	Supertypes []string
	// Subtypes computes, for each place a node can have, the set of supertypes
	// that it is derived through there, as bits by index. The entries with no
	// parent hold the union for a kind.
	Subtypes func() map[Position]uint32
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
