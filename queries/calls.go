package queries

// This file compiles predicates and directives.

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/coppice-parser/coppice/internal/spell"
	"github.com/coppice-parser/coppice/syntax"
)

// A signature says what a built-in predicate takes after its capture.
type signature struct {
	op          operation
	least, most int // most is -1 for no limit
	hasAny      bool
}

var builtIn = map[string]signature{
	"eq?":           {oneOf, 1, 1, true},
	"any-of?":       {oneOf, 0, -1, false},
	"match?":        {matchesRegexp, 1, 1, true},
	"vim-match?":    {matchesRegexp, 1, 1, true},
	"lua-match?":    {matchesLua, 1, 1, true},
	"contains?":     {contains, 1, -1, true},
	"has-parent?":   {hasParent, 1, -1, false},
	"has-ancestor?": {hasAncestor, 1, -1, false},
	"kind-eq?":      {hasKind, 1, -1, true},
	"has-type?":     {hasKind, 1, -1, false},
	"one-line?":     {oneLine, 0, 0, false},
	"same-line?":    {sameLine, 1, 1, false},
}

// An offset holds the lines and bytes by which #offset! moves a capture's start and end.
type offset struct {
	capture int
	by      [4]int
}

func (b *builder) call(c call) *Error {
	for _, argument := range c.arguments {
		if argument.kind == captureToken {
			if _, err := b.captured(argument); err != nil {
				return err
			}
		}
	}
	name := c.name.text
	positive, negated := strings.CutPrefix(name, "not-")
	switch {
	case b.registered[name] != nil:
		b.checks = append(b.checks, check{custom: b.registered[name], arguments: arguments(c)})
	case negated && b.registered[positive] != nil:
		b.checks = append(b.checks, check{custom: b.registered[positive], arguments: arguments(c), negated: true})
	case name == "set!", name == "is?", name == "is-not?":
		return b.property(c)
	case name == "offset!":
		return b.offsetDirective(c)
	case strings.HasSuffix(name, "!"):
		b.Directives = append(b.Directives, Directive{Name: name, Arguments: arguments(c)})
	default:
		return b.predicate(c)
	}
	return nil
}

func arguments(c call) []Argument {
	list := make([]Argument, len(c.arguments))
	for i, t := range c.arguments {
		list[i] = Argument{Text: t.text, IsCapture: t.kind == captureToken}
	}
	return list
}

// splitName takes the prefixes off a predicate's name. "not-any-" is Neovim's
// negation of an "any-" form, which is the plain "not-" form.
func splitName(name string) (base string, some, negated bool) {
	base, negated = strings.CutPrefix(name, "not-")
	rest, some := strings.CutPrefix(base, "any-")
	if !some || base == "any-of?" {
		return base, false, negated
	}
	if negated {
		return rest, false, true
	}
	base, negated = strings.CutPrefix(rest, "not-")
	return base, true, negated
}

func (b *builder) predicate(c call) *Error {
	base, some, negated := splitName(c.name.text)
	sig, ok := builtIn[base]
	if !ok || some && !sig.hasAny {
		return b.errorf(c.name.offset, "unknown predicate #%s%s", c.name.text, spell.Hint(c.name.text, b.predicateNames(), `"#%s"`))
	}
	if n := len(c.arguments) - 1; n < sig.least || sig.most >= 0 && n > sig.most {
		return b.arity(c, sig.least+1, sig.most < 0)
	}
	capture, err := b.captured(c.arguments[0])
	if err != nil {
		return err
	}
	rest := c.arguments[1:]
	if sig.op == sameLine || base == "eq?" && rest[0].kind == captureToken {
		other, err := b.captured(rest[0])
		b.checks = append(b.checks, check{capture: capture, other: other, lines: sig.op == sameLine, some: some, negated: negated})
		return err
	}
	t := &test{id: b.newID(), op: sig.op, negated: negated}
	if err := b.operands(t, base, rest); err != nil {
		return err
	}
	if some {
		b.checks = append(b.checks, check{capture: capture, test: t})
		return nil
	}
	return b.attach(capture, t)
}

func (b *builder) arity(c call, want int, orMore bool) *Error {
	count := strconv.Itoa(want) + " arguments"
	if want == 1 {
		count = "1 argument"
	}
	if orMore {
		count = "at least " + count
	}
	return b.errorf(c.name.offset, "#%s takes %s, not %d", c.name.text, count, len(c.arguments))
}

func (b *builder) predicateNames() []string {
	names := []string{"is?", "is-not?", "set!", "offset!"}
	for name, sig := range builtIn {
		if names = append(names, name, "not-"+name); sig.hasAny {
			names = append(names, "any-"+name, "any-not-"+name)
		}
	}
	for name := range b.registered {
		names = append(names, name, "not-"+name)
	}
	return names
}

func (b *builder) operands(t *test, predicate string, operands []token) *Error {
	for _, operand := range operands {
		if operand.kind == captureToken {
			return b.errorf(operand.offset, "expected a string, found %s", operand)
		}
		t.words = append(t.words, operand.text)
	}
	var err error
	switch t.op {
	case oneOf:
		t.setWords()
	case matchesRegexp:
		t.regexp, t.first, err = compileRegexp(t.words[0], predicate == "vim-match?")
	case matchesLua:
		t.lua, err = compileLua(t.words[0])
	case hasParent, hasAncestor, hasKind:
		t.kinds = b.kinds(operands)
	default:
	}
	if err != nil {
		return b.errorf(operands[0].offset, "bad pattern for #%s: %v", predicate, err)
	}
	return nil
}

// kinds only warns of an unknown name: editors compare these as strings, so
// files that several languages share name kinds that some of them lack.
func (b *builder) kinds(names []token) (kinds []syntax.KindID) {
	for _, name := range names {
		before := len(kinds)
		for _, named := range []bool{true, false} {
			if kind, ok := b.query.vocabulary.Kind(name.text, named); ok {
				kinds = append(kinds, kind)
			}
		}
		if len(kinds) == before {
			b.query.warnings = append(b.query.warnings, b.unknownKind(name, true))
		}
	}
	return kinds
}

// attach puts a test on each step that has the capture. Questions to the
// caller stay last. A test may turn a node away early only if that cannot let a
// smaller match stand in for the one that fails.
func (b *builder) attach(capture int, t *test) *Error {
	if err := b.grow(len(b.steps) - b.firstStep); err != nil {
		return err
	}
	least, most := b.top.count(b.query.names[capture])
	for _, s := range b.holders[capture] {
		list := &s.tests
		if least != most && !b.single {
			list = &s.vetoes
		}
		at := len(*list)
		for t.op != asserted && at > 0 && (*list)[at-1].op == asserted {
			at--
		}
		*list = slices.Insert(*list, at, t)
	}
	return nil
}

func (b *builder) property(c call) *Error {
	p := Property{Negated: c.name.text == "is-not?"}
	var words []string
	for i, argument := range c.arguments {
		switch {
		case argument.kind != captureToken:
			words = append(words, argument.text)
		case p.Capture == "" && (i != 1 || c.name.text != "set!"):
			p.Capture = argument.text
		default:
			words = append(words, "@"+argument.text)
		}
	}
	if len(words) == 0 || len(words) > 2 {
		return b.errorf(c.name.offset, "#%s takes an optional capture, a key and an optional value", c.name.text)
	}
	if p.Key = words[0]; len(words) == 2 {
		p.Value = words[1]
	}
	if c.name.text == "set!" {
		b.Properties = append(b.Properties, p)
		return nil
	}
	b.Assertions = append(b.Assertions, p)
	t := &test{op: asserted, negated: p.Negated, property: p}
	for _, capture := range slices.Sorted(maps.Keys(b.holders)) {
		if p.Capture == "" || p.Capture == b.query.names[capture] {
			if err := b.attach(capture, t); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *builder) offsetDirective(c call) *Error {
	if len(c.arguments) == 0 || len(c.arguments) > 5 {
		return b.arity(c, 5, false)
	}
	capture, err := b.captured(c.arguments[0])
	if err != nil {
		return err
	}
	o := offset{capture: capture}
	for i, argument := range c.arguments[1:] {
		n, err := strconv.ParseInt(argument.text, 10, 31)
		if err != nil || argument.kind == captureToken {
			return b.errorf(argument.offset, "expected a number of lines or bytes, found %s", argument)
		}
		o.by[i] = int(n)
	}
	b.offsets = append(b.offsets, o)
	return nil
}
