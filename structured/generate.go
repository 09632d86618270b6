package structured

// This file is the way out to Go.

import (
	"github.com/coppice-parser/coppice/structured/internal/generator"
	"github.com/coppice-parser/coppice/syntax"
)

// GoPackage returns the formatted source of a Go package of the given name. It
// holds the grammar, a Parse function, constants for kinds and fields, and a type
// for each kind and supertype, with an accessor for each field.
func (g *Grammar) GoPackage(name string) ([]byte, error) {
	var kinds, fields []string
	v := g.Vocabulary()
	for id := syntax.ErrorKind + 1; int(id) < v.NumKinds(); id++ {
		if v.KindNamed(id) {
			kinds = append(kinds, v.KindName(id))
		}
	}
	for id := 1; id < v.NumFields(); id++ {
		fields = append(fields, v.FieldName(syntax.FieldID(id)))
	}
	return generator.Generate(name, g.definition(), kinds, fields)
}
