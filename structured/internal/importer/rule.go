package importer

// This file translates rules into expressions.

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// maxSteps bounds the work on a grammar, since copies of inlined rules multiply it.
const maxSteps = 2_000_000

// A setting is what the rules around a rule say about it.
type setting struct {
	alias    alias
	aliased  bool
	forced   bool   // the alias is that of an inlined rule, and overrides those inside
	noFields bool   // the same for a field
	inField  bool   // a field stands around it in this rule
	solid    bool   // it must not match the empty text
	reserved string // the set of reserved words
}

// namedAfter returns the setting for what stands in for a rule: it makes that rule's node, unless an alias says otherwise.
func (s setting) namedAfter(d *definition) setting {
	if !s.aliased && !d.hidden {
		s.alias, s.aliased = alias{d.name, true}, true
	}
	return s
}

func (c *converter) expr(r *rule, s setting) *expr {
	c.steps++
	if c.steps > maxSteps {
		panic(fault("the grammar is too large"))
	}
	s.solid = (s.solid || c.solid[r]) && c.mayBeEmpty(r)
	switch {
	case r.isToken():
		return c.tokenExpr(c.token(r), s)
	case r.form == symbol:
		return c.symbolExpr(c.lookup(r.text), s)
	case r.form == wrapper:
		return c.wrapperExpr(r, s)
	case r.form == repetition:
		// An alias makes one node of the whole repetition.
		inner := setting{solid: true, reserved: s.reserved}
		e := apply(someName, c.expr(r.subs[0], inner))
		if !s.solid && c.isEmptyAnywhere(r, map[*rule]bool{}) {
			e = optionalOf(e)
		} else if !s.solid && c.mayBeEmpty(r) {
			e = choiceOf(e, apply("avoid", atom("1"), atom("$")))
		}
		return c.aliased(e, s)
	case r.form == choice:
		return choiceOf(c.exprs(r.subs, s)...)
	case !s.solid:
		return withRegions(sequenceOf(c.exprs(r.subs, s)...))
	}
	// Every part may be empty. Any of them may be the first that is not.
	var alternatives []*expr
	rest := s
	rest.solid = false
	for i, sub := range r.subs {
		alternatives = append(alternatives, sequenceOf(append(c.exprs([]*rule{sub}, s), c.exprs(r.subs[i+1:], rest)...)...))
	}
	return choiceOf(alternatives...)
}

func (c *converter) exprs(rules []*rule, s setting) []*expr {
	out := make([]*expr, len(rules))
	for i, r := range rules {
		out[i] = c.expr(r, s)
	}
	return out
}

func (c *converter) tokenExpr(t *token, s setting) *expr {
	e := t.solid
	if t.name != "" {
		e = atom(t.name)
	}
	if t.hidden && !s.aliased {
		e = suffixed(e, " -> _")
	}
	e = c.aliased(e, s)
	if t.atEnd && !s.solid {
		e = choiceOf(e, apply("avoid", atom("1"), c.aliased(atom("$"), s)))
	}
	if t.nullable && !s.solid {
		e = choiceOf(e, c.aliased(empty, s))
	}
	return e
}

func (c *converter) symbolExpr(d *definition, s setting) *expr {
	if d.inline {
		if copied := (setting{alias: s.alias, aliased: s.aliased, forced: s.aliased, noFields: (s.inField || s.noFields) && c.hasFields(d), solid: s.solid}); copied != (setting{}) {
			return atom(c.copyOf(d, copied).id)
		}
		return atom(d.id)
	}
	if s.solid {
		return c.aliased(atom(c.copyOf(d, setting{solid: true}).id), s.namedAfter(d))
	}
	if s.aliased && (s.alias == alias{d.name, true} && !d.hidden || s.alias.hides() && d.hidden) {
		s.aliased = false
	}
	if free := c.unreserved(s.reserved); d == c.word && free != nil {
		s = s.namedAfter(d)
		return choiceOf(c.aliased(atom(d.id), s), apply("avoid", atom("1"), c.aliased(free, s)))
	}
	return c.aliased(atom(d.id), s)
}

func (c *converter) wrapperExpr(r *rule, s setting) *expr {
	if r.alias != nil && !s.forced {
		s.alias, s.aliased = *r.alias, true
	}
	s.reserved, s.inField = cmp.Or(r.reserved, s.reserved), s.inField || r.field != ""
	e := c.expr(r.subs[0], s)
	if e == nil || e == empty {
		return e
	}
	if r.field != "" && !s.noFields {
		e = &expr{op: prefixOp, text: identifier(r.field) + ":", subs: []*expr{e}}
	}
	if r.level != nil {
		e = c.ranked(cmp.Or(r.side, "priority"), *r.level, e)
	}
	switch {
	case r.dynamic > 0:
		return apply("prefer", atom(strconv.Itoa(r.dynamic)), e)
	case r.dynamic < 0:
		return apply("avoid", atom(strconv.Itoa(-r.dynamic)), e)
	}
	return e
}

func (c *converter) ranked(form string, l level, e *expr) *expr {
	switch {
	case l.name != "":
		if !slices.Contains(c.levels, l.name) {
			c.levels = append(c.levels, l.name)
		}
		return apply(form, quoted(l.name), e)
	case l.number == 0 && form != "priority" && !c.taken[form]:
		return apply(form, e)
	}
	return apply(form, atom(strconv.Itoa(l.number)), e)
}

// hides reports whether an alias leaves no node here. A name that starts with "_" does so in the notation.
func (a alias) hides() bool { return a.name == "" || a.named && strings.HasPrefix(a.name, "_") }

// aliased gives the node of e the alias of a setting, or puts such a node over e.
func (c *converter) aliased(e *expr, s setting) *expr {
	switch {
	case e == nil || !s.aliased:
		return e
	case s.alias.hides():
		if s.alias.name != "" {
			c.warnf("the alias %s makes no node, since its name starts with _", s.alias.name)
		}
		if e == empty || e.text == "$" || e.op != atomOp && e.literal() == "" && e.op != prefixOp || e.op == atomOp && c.isHiddenRule(e.text) {
			return e
		}
		return suffixed(e, " -> _")
	case !s.alias.named:
		return suffixed(e, " -> "+quoted(s.alias.name).text)
	}
	return suffixed(e, " -> "+c.kindName(s.alias.name))
}

func (c *converter) isHiddenRule(id string) bool {
	d := c.definitions[id]
	return strings.HasPrefix(id, "_") || d != nil && d.hidden
}

// copyOf returns a hidden rule that is d in another setting.
func (c *converter) copyOf(d *definition, s setting) *definition {
	if known := d.copies[s]; known != nil {
		return known
	}
	name := "_" + trimName(d.id)
	switch {
	case s.aliased:
		name += "_as_" + cmp.Or(trimName(identifier(s.alias.name)), "token")
	case s.solid:
		name += "_not_empty"
	default:
		name += "_in_field"
	}
	copied := &definition{name: d.name, id: c.freshName(name), inline: d.inline}
	d.copies[s], d.after = copied, append(d.after, copied)
	c.pending = append(c.pending, func() { within(d.name, func() { copied.result = c.expr(d.body, s) }) })
	return copied
}

// hasFields reports whether an inlined rule gives fields that one around it would override.
func (c *converter) hasFields(d *definition) bool {
	var search func(r *rule) bool
	seen := map[*definition]bool{d: true}
	search = func(r *rule) bool {
		if inner := c.definitions[r.text]; r.form == symbol && inner != nil && inner.inline && !seen[inner] {
			seen[inner] = true
			return search(inner.body)
		}
		return !r.token && r.form != repetition && (r.field != "" || slices.ContainsFunc(r.subs, search))
	}
	return search(d.body)
}

// reservedWords returns the words of a set that are strings.
func (c *converter) reservedWords(set []*spec) (words []string) {
	for _, s := range set {
		r := s.rule(0)
		if r.form == symbol && c.lookup(r.text).body != nil {
			r = c.lookup(r.text).body
		}
		if r.token {
			r = r.subs[0]
		}
		if r.form == literal && r.text != "" {
			words = append(words, r.text)
		} else {
			c.warnf("a reserved word that is no string is not reserved")
		}
	}
	return words
}

// unreserved returns the rule for the words that are reserved in general but not in a set, or nil if there are none.
func (c *converter) unreserved(set string) *expr {
	i := slices.IndexFunc(c.Reserved, func(n named[[]*spec]) bool { return n.name == set })
	if i <= 0 || c.word == nil {
		return nil
	}
	if free, known := c.free[set]; known {
		return free
	}
	var words []*expr
	still := c.reservedWords(c.Reserved[i].value)
	for _, word := range c.reservedWords(c.Reserved[0].value) {
		if !slices.Contains(still, word) {
			words = append(words, suffixed(quoted(word), " -> _"))
		}
	}
	c.free[set] = nil
	if words != nil {
		d := &definition{id: c.freshName("_free_in_" + identifier(set)), result: choiceOf(words...), inline: true}
		c.word.after, c.free[set] = append(c.word.after, d), atom(d.id)
	}
	return c.free[set]
}
