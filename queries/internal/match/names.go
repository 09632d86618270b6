package match

// This file looks up a pattern's names in the grammar.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/spell"
	"github.com/coppice-parser/coppice/queries/internal/pattern"
	"github.com/coppice-parser/coppice/syntax"
)

// resolve sets what the step asks of a node's kind.
func (b *builder) resolve(s *step, t *pattern.Term) (err *pattern.Error) {
	v := b.query.vocabulary
	s.missing = t.Missing
	if t.Name.Kind == pattern.WordToken && t.Name.Text == "_" && t.Supertype.Text == "" {
		s.named = t.Named
		return nil
	}
	named := t.Name.Kind == pattern.WordToken
	kind, known := v.Kind(t.Name.Text, named)
	switch {
	case t.Supertype.Text != "":
		name := t.Supertype.Text
		s.supertype = b.supertype(name)
		if s.supertype == "" {
			return b.source.Errorf(t.Supertype.Offset, "unknown supertype %q%s", name, spell.Hint(name, v.Supertypes(), "%q"))
		}
		if known && !v.IsSubtype(s.supertype, 0, 0, kind) {
			return b.source.Errorf(t.Name.Offset, "%q is not a subtype of %q", t.Name.Text, name)
		}
	case !known && named && b.supertype(t.Name.Text) != "":
		s.supertype = b.supertype(t.Name.Text)
		return nil
	}
	if !known {
		return b.unknownKind(t.Name, named)
	}
	s.kind = kind
	return nil
}

// supertype returns the grammar's name for a supertype, or "". Here a hidden rule
// must start with "_", which many of tree-sitter's grammars leave out.
func (b *builder) supertype(name string) string {
	for _, spelling := range []string{name, "_" + name} {
		if slices.Contains(b.query.vocabulary.Supertypes(), spelling) {
			return spelling
		}
	}
	return ""
}

func (b *builder) unknownKind(name pattern.Token, named bool) *pattern.Error {
	v := b.query.vocabulary
	what, other := "token", "(%s)"
	var known []string
	if named {
		what, other, known = "node kind", "the token %q, with quotes and no parentheses", v.Supertypes()
	}
	if _, ok := v.Kind(name.Text, !named); ok {
		return b.source.Errorf(name.Offset, "unknown %s %q; did you mean "+other+"?", what, name.Text, name.Text)
	}
	for id := syntax.ErrorKind; int(id) < v.NumKinds(); id++ {
		if v.KindNamed(id) == named {
			known = append(known, v.KindName(id))
		}
	}
	return b.source.Errorf(name.Offset, "unknown %s %q%s", what, name.Text, spell.Hint(name.Text, known, "%q"))
}

func (b *builder) field(name pattern.Token) (syntax.FieldID, *pattern.Error) {
	v := b.query.vocabulary
	if id, ok := v.Field(name.Text); ok {
		return id, nil
	}
	known := make([]string, v.NumFields())
	for id := range known {
		known[id] = v.FieldName(syntax.FieldID(id))
	}
	return 0, b.source.Errorf(name.Offset, "unknown field %q%s", name.Text, spell.Hint(name.Text, known, "%q"))
}

// captured returns the number of a capture that the pattern has.
func (b *builder) captured(argument pattern.Token) (int, *pattern.Error) {
	if argument.Kind != pattern.CaptureToken {
		return 0, b.source.Errorf(argument.Offset, "expected a capture, found %s", argument)
	}
	if n, ok := b.numbers[argument.Text]; ok && b.stepsByCapture[n] != nil {
		return n, nil
	}
	var known []string
	for n := range b.stepsByCapture {
		known = append(known, b.query.names[n])
	}
	return 0, b.source.Errorf(argument.Offset, "this pattern has no capture @%s%s", argument.Text, spell.Hint(argument.Text, known, "@%s"))
}
