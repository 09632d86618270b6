package syntax

// This file names things: the kinds, fields and supertypes of one grammar.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
	"github.com/coppice-parser/coppice/internal/sealed"
)

// A KindID is the number of a node kind in its Vocabulary. No node has kind 0.
// Numbers hold for one loaded grammar only: store names, not numbers.
type KindID uint16

// A FieldID is the number of a field in its Vocabulary; 0 is no field.
type FieldID uint8

// ErrorKind is the kind of ERROR nodes in every Vocabulary.
const ErrorKind KindID = packed.Error

// A Vocabulary lists the node kinds, fields and supertypes of a grammar.
type Vocabulary sealed.Box[packed.Vocabulary]

func (v *Vocabulary) names() *packed.Vocabulary {
	return (*sealed.Box[packed.Vocabulary])(v).Contents()
}

// NumKinds returns one more than the largest KindID.
func (v *Vocabulary) NumKinds() int { return len(v.names().Kinds) }

// Kind finds a kind. An anonymous kind is a literal of the grammar, and its name is its text.
func (v *Vocabulary) Kind(name string, named bool) (KindID, bool) {
	id, ok := v.names().IDs[packed.KindName{Name: name, Named: named}]
	return KindID(id), ok
}

// KindName returns the name of a kind.
func (v *Vocabulary) KindName(id KindID) string { return v.names().Kinds[id].Name }

// KindNamed reports whether a kind comes from a rule, not from a literal.
func (v *Vocabulary) KindNamed(id KindID) bool { return v.names().Kinds[id].Named }

// NumFields returns one more than the largest FieldID.
func (v *Vocabulary) NumFields() int { return len(v.names().Fields) }

// Field finds a field.
func (v *Vocabulary) Field(name string) (FieldID, bool) {
	if i := slices.Index(v.names().Fields, name); i > 0 {
		return FieldID(i), true
	}
	return 0, false
}

// FieldName returns the name of a field, or "" for 0.
func (v *Vocabulary) FieldName(id FieldID) string { return v.names().Fields[id] }

// Supertypes returns the names of the grammar's supertypes.
func (v *Vocabulary) Supertypes() []string { return slices.Clone(v.names().Supertypes) }

// IsSubtype reports whether a node of the given kind, in the given field of a
// parent of the given kind, is derived through a supertype: an identifier is
// an expression as an operand, but not as the name of a function. With parent
// 0 it reports whether that is so anywhere, whatever the field.
func (v *Vocabulary) IsSubtype(supertype string, parent KindID, field FieldID, kind KindID) bool {
	i := slices.Index(v.names().Supertypes, supertype)
	if parent == 0 || parent == ErrorKind {
		parent, field = 0, 0
	}
	at := packed.Position{Parent: uint16(parent), Field: uint8(field), Kind: uint16(kind)}
	return i >= 0 && v.names().Subtypes()[at]&(1<<i) != 0
}
