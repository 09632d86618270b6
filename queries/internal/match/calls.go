package match

// This file compiles predicates and directives.

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/coppice-parser/coppice/internal/spell"
	"github.com/coppice-parser/coppice/queries/internal/dialect"
	"github.com/coppice-parser/coppice/queries/internal/pattern"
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
	"reaches?":      {reaches, 1, -1, false},
	"kind-eq?":      {hasKind, 1, -1, true},
	"has-type?":     {hasKind, 1, -1, false},
	"one-line?":     {oneLine, 0, 0, false},
	"same-line?":    {sameLine, 1, 1, false},
}

func (b *builder) call(c pattern.Call) *pattern.Error {
	for _, argument := range c.Arguments {
		if argument.Kind == pattern.CaptureToken {
			if _, err := b.captured(argument); err != nil {
				return err
			}
		}
	}
	name := c.Name.Text
	positive, negated := strings.CutPrefix(name, "not-")
	switch {
	case b.registered[name] != nil:
		b.checks = append(b.checks, check{custom: b.registered[name](c)})
	case negated && b.registered[positive] != nil:
		b.checks = append(b.checks, check{custom: b.registered[positive](c), negated: true})
	case name == "set!", name == "is?", name == "is-not?":
		return b.property(c)
	case name == "offset!":
		return b.offsetDirective(c)
	case strings.HasSuffix(name, "!"):
		b.Directives = append(b.Directives, c)
	default:
		return b.predicate(c)
	}
	return nil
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

func (b *builder) predicate(c pattern.Call) *pattern.Error {
	base, some, negated := splitName(c.Name.Text)
	sig, ok := builtIn[base]
	if !ok || some && !sig.hasAny {
		return b.source.Errorf(c.Name.Offset, "unknown predicate #%s%s", c.Name.Text, spell.Hint(c.Name.Text, b.predicateNames(), `"#%s"`))
	}
	if n := len(c.Arguments) - 1; n < sig.least || sig.most >= 0 && n > sig.most {
		return b.arity(c, sig.least+1, sig.most < 0)
	}
	capture, err := b.captured(c.Arguments[0])
	if err != nil {
		return err
	}
	rest := c.Arguments[1:]
	if sig.op == sameLine || base == "eq?" && rest[0].Kind == pattern.CaptureToken {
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

func (b *builder) arity(c pattern.Call, want int, orMore bool) *pattern.Error {
	count := strconv.Itoa(want) + " arguments"
	if want == 1 {
		count = "1 argument"
	}
	if orMore {
		count = "at least " + count
	}
	return b.source.Errorf(c.Name.Offset, "#%s takes %s, not %d", c.Name.Text, count, len(c.Arguments))
}

func (b *builder) predicateNames() []string {
	names := []string{"is?", "is-not?", "set!", "offset!"}
	for name, sig := range builtIn {
		names = append(names, name, "not-"+name)
		if sig.hasAny {
			names = append(names, "any-"+name, "any-not-"+name)
		}
	}
	for name := range b.registered {
		names = append(names, name, "not-"+name)
	}
	return names
}

func (b *builder) operands(t *test, predicate string, operands []pattern.Token) *pattern.Error {
	for _, operand := range operands {
		if operand.Kind == pattern.CaptureToken {
			return b.source.Errorf(operand.Offset, "expected a string, found %s", operand)
		}
		t.words = append(t.words, operand.Text)
	}
	var err error
	switch t.op {
	case oneOf, contains:
		t.setWords()
	case matchesRegexp:
		t.regexp, t.first, err = dialect.CompileRegexp(t.words[0], predicate == "vim-match?")
	case matchesLua:
		t.lua, err = dialect.CompileLua(t.words[0])
	case hasParent, hasAncestor, hasKind:
		t.kinds = b.kinds(operands)
	case reaches:
		t.kinds, t.through = b.kinds(operands[:1]), b.kinds(operands[1:])
	default:
	}
	if err != nil {
		return b.source.Errorf(operands[0].Offset, "bad pattern for #%s: %v", predicate, err)
	}
	return nil
}

// kinds only warns of an unknown name: editors compare these as strings, so
// files that several languages share name kinds that some of them lack.
func (b *builder) kinds(names []pattern.Token) (kinds []syntax.KindID) {
	for _, name := range names {
		before := len(kinds)
		for _, named := range []bool{true, false} {
			if kind, ok := b.query.vocabulary.Kind(name.Text, named); ok {
				kinds = append(kinds, kind)
			}
		}
		if len(kinds) == before {
			b.Warnings = append(b.Warnings, b.unknownKind(name, true))
		}
	}
	return kinds
}

// attach puts a test on each step that has the capture. Questions to the
// caller stay last. A test may turn a node away early only if that cannot let a
// smaller match stand in for the one that fails.
func (b *builder) attach(capture int, t *test) *pattern.Error {
	if err := b.grow(len(b.steps) - b.firstStep); err != nil {
		return err
	}
	least, most := b.top.Count(b.query.names[capture])
	for _, s := range b.stepsByCapture[capture] {
		list := &s.tests
		if least != most && !b.capturesOneNode {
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

func (b *builder) property(c pattern.Call) *pattern.Error {
	p := Property{Negated: c.Name.Text == "is-not?"}
	var words []string
	for i, argument := range c.Arguments {
		switch {
		case argument.Kind != pattern.CaptureToken:
			words = append(words, argument.Text)
		case p.Capture == "" && (i != 1 || c.Name.Text != "set!"):
			p.Capture = argument.Text
		default:
			words = append(words, "@"+argument.Text)
		}
	}
	if len(words) == 0 || len(words) > 2 {
		return b.source.Errorf(c.Name.Offset, "#%s takes an optional capture, a key and an optional value", c.Name.Text)
	}
	p.Key = words[0]
	if len(words) == 2 {
		p.Value = words[1]
	}
	if c.Name.Text == "set!" {
		b.Properties = append(b.Properties, p)
		return nil
	}
	b.Assertions = append(b.Assertions, p)
	t := &test{op: asserted, negated: p.Negated, property: p}
	for _, capture := range slices.Sorted(maps.Keys(b.stepsByCapture)) {
		if p.Capture == "" || p.Capture == b.query.names[capture] {
			if err := b.attach(capture, t); err != nil {
				return err
			}
		}
	}
	return nil
}
