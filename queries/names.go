package queries

// This file looks up a pattern's names in the grammar.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/spell"
	"github.com/coppice-parser/coppice/syntax"
)

// resolve sets what the step asks of a node's kind.
func (b *builder) resolve(s *step, t *term) (err *Error) {
	v := b.query.vocabulary
	s.missing = t.missing
	if t.name.kind == wordToken && t.name.text == "_" && t.supertype.text == "" {
		s.named = t.named
		return nil
	}
	named := t.name.kind == wordToken
	kind, known := v.Kind(t.name.text, named)
	switch {
	case t.supertype.text != "":
		name := t.supertype.text
		if s.supertype = b.supertype(name); s.supertype == "" {
			return b.errorf(t.supertype.offset, "unknown supertype %q%s", name, spell.Hint(name, v.Supertypes(), "%q"))
		}
		if known && !v.IsSubtype(s.supertype, 0, 0, kind) {
			return b.errorf(t.name.offset, "%q is not a subtype of %q", t.name.text, name)
		}
	case !known && named && b.supertype(t.name.text) != "":
		s.supertype = b.supertype(t.name.text)
		return nil
	}
	if s.kind = kind; !known {
		return b.unknownKind(t.name, named)
	}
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

func (b *builder) unknownKind(name token, named bool) *Error {
	v := b.query.vocabulary
	what, same, other := "token", "%q", "(%s)"
	var known []string
	if named {
		what, same, other, known = "node kind", "%q", "the token %q, with quotes and no parentheses", v.Supertypes()
	}
	if _, ok := v.Kind(name.text, !named); ok {
		return b.errorf(name.offset, "unknown %s %q; did you mean "+other+"?", what, name.text, name.text)
	}
	for id := syntax.ErrorKind; int(id) < v.NumKinds(); id++ {
		if v.KindNamed(id) == named {
			known = append(known, v.KindName(id))
		}
	}
	return b.errorf(name.offset, "unknown %s %q%s", what, name.text, spell.Hint(name.text, known, same))
}

func (b *builder) field(name token) (syntax.FieldID, *Error) {
	v := b.query.vocabulary
	if id, ok := v.Field(name.text); ok {
		return id, nil
	}
	known := make([]string, v.NumFields())
	for id := range known {
		known[id] = v.FieldName(syntax.FieldID(id))
	}
	return 0, b.errorf(name.offset, "unknown field %q%s", name.text, spell.Hint(name.text, known, "%q"))
}

// captured returns the number of a capture that the pattern has.
func (b *builder) captured(argument token) (int, *Error) {
	if argument.kind != captureToken {
		return 0, b.errorf(argument.offset, "expected a capture, found %s", argument)
	}
	if n, ok := b.numbers[argument.text]; ok && b.holders[n] != nil {
		return n, nil
	}
	var known []string
	for n := range b.holders {
		known = append(known, b.query.names[n])
	}
	return 0, b.errorf(argument.offset, "this pattern has no capture @%s%s", argument.text, spell.Hint(argument.text, known, "@%s"))
}
