package importer

// This file holds expressions of the notation, and puts them in their most readable form as they are made.

import (
	"slices"
	"strconv"
)

type op uint8

// The forms of expression, from the loosest to the tightest.
const (
	choiceOp op = iota
	sequenceOp
	prefixOp // text, then the sub: a field, or ~
	suffixOp // the sub, then text: an alias, or *?
	applyOp
	atomOp
)

// The templates that an imported grammar defines. Unlike those that every grammar has, they give back what they took.
const (
	optionalName = "optional"
	sepName      = "sep"
	listName     = "list"
)

// Forms that every grammar has.
const (
	someName    = "some" // one or more
	nestedName  = "nested"
	lexicalName = "lexical"
	lazy        = "*?"
)

// An expr is an expression of the notation. Nil matches nothing.
type expr struct {
	op   op
	text string
	subs []*expr
}

var empty = atom(`""`)

func atom(text string) *expr { return &expr{op: atomOp, text: text} }

func quoted(text string) *expr {
	if text == `"` {
		return atom(`'"'`)
	}
	return atom(strconv.Quote(text))
}

func apply(name string, args ...*expr) *expr {
	if slices.Contains(args, nil) {
		return nil
	}
	return &expr{op: applyOp, text: name, subs: args}
}

func suffixed(e *expr, text string) *expr {
	if e == nil {
		return nil
	}
	return &expr{op: suffixOp, text: text, subs: []*expr{e}}
}

func (e *expr) is(o op, text string) bool { return e.op == o && e.text == text }

func (e *expr) isPriority() bool {
	return e.is(applyOp, "left") || e.is(applyOp, "right") || e.is(applyOp, "priority")
}

// isTerminal reports whether e is a name or a token, with any marks that say how that is read.
func (e *expr) isTerminal() bool {
	return e.op == atomOp || e.is(prefixOp, "~") || e.is(applyOp, lexicalName)
}

// mapped returns e with each sub changed.
func (e *expr) mapped(change func(*expr) *expr) *expr {
	out := &expr{e.op, e.text, make([]*expr, len(e.subs))}
	for i, sub := range e.subs {
		out.subs[i] = change(sub)
	}
	return out
}

func (e *expr) equal(f *expr) bool {
	return e.is(f.op, f.text) && slices.EqualFunc(e.subs, f.subs, (*expr).equal)
}

// parts returns the elements of e as a sequence.
func (e *expr) parts() []*expr {
	switch {
	case e.op == sequenceOp:
		return e.subs
	case e == empty:
		return nil
	}
	return []*expr{e}
}

// sequenceOf returns the sequence of subs, with sep() and list() where they fit.
func sequenceOf(subs ...*expr) *expr {
	if slices.Contains(subs, nil) {
		return nil
	}
	var parts []*expr
	for _, sub := range subs {
		for _, part := range sub.parts() {
			parts = withSep(parts, part)
		}
	}
	switch len(parts) {
	case 0:
		return empty
	case 1:
		return parts[0]
	}
	return &expr{op: sequenceOp, subs: parts}
}

// withSep adds a part to a sequence. It makes `x (s x)*?` one part.
func withSep(parts []*expr, part *expr) []*expr {
	if part.is(suffixOp, lazy) && part.subs[0].op == sequenceOp {
		separator, item := part.subs[0].subs[0], part.subs[0].subs[1:]
		if start := len(parts) - len(item); start >= 0 && slices.EqualFunc(parts[start:], item, (*expr).equal) {
			return append(parts[:start:start], apply(sepName, sequenceOf(item...), separator))
		}
	}
	return append(parts, part)
}

// choiceOf returns the choice of subs, each once.
func choiceOf(subs ...*expr) *expr {
	var alternatives []*expr
	optional, seen := false, map[string]bool{}
	var add func(e *expr)
	add = func(e *expr) {
		switch {
		case e == nil:
		case e == empty:
			optional = true
		case e.op == choiceOp || e.is(applyOp, optionalName):
			optional = optional || e.op == applyOp
			for _, sub := range e.subs {
				add(sub)
			}
		case !seen[e.String()]:
			seen[e.String()], alternatives = true, append(alternatives, e)
		}
	}
	for _, sub := range subs {
		add(sub)
	}
	var e *expr
	alternatives = asTable(alternatives)
	switch {
	case len(alternatives) == 1:
		e = alternatives[0]
	case len(alternatives) > 1:
		e = &expr{op: choiceOp, subs: alternatives}
	}
	if optional {
		return optionalOf(e)
	}
	return e
}

func optionalOf(e *expr) *expr {
	if e == nil {
		return empty
	}
	switch parts := e.parts(); {
	case e.is(applyOp, someName):
		return suffixed(e.subs[0], lazy)
	case e.is(suffixOp, lazy) || e.is(applyOp, listName):
		return e
	case len(parts) == 2 && parts[0].is(applyOp, sepName) && parts[1].equal(apply(optionalName, parts[0].subs[1])):
		return apply(listName, parts[0].subs...)
	}
	return apply(optionalName, e)
}

// withListFirst writes `some(x) optional(y) | y` as `x*? (x | y)`. Where y starts as x may, no token tells the
// first two alternatives apart, so the parser would find no list in them, and every edit would read them whole.
func withListFirst(e *expr) *expr {
	if e == nil || e.op != choiceOp {
		return e
	}
	for i, a := range e.subs {
		parts := a.parts()
		if len(parts) == 2 && parts[0].is(applyOp, someName) && parts[1].equal(optionalOf(choiceOf(slices.Delete(slices.Clone(e.subs), i, i+1)...))) {
			item := parts[0].subs[0]
			return sequenceOf(suffixed(item, lazy), choiceOf(item, parts[1].subs[0]))
		}
	}
	return e
}

// asTable gives the operators of one priority one row: it joins the alternatives that differ in one literal only.
func asTable(alternatives []*expr) (rows []*expr) {
next:
	for _, a := range alternatives {
		if a.isPriority() {
			for i, row := range rows {
				if joined := joinOperators(row, a); joined != nil {
					rows[i] = joined
					continue next
				}
			}
		}
		rows = append(rows, a)
	}
	return rows
}

// joinOperators returns a with b's literals as further alternatives, if that is all in which they differ.
func joinOperators(a, b *expr) *expr {
	if a.isLiterals() && b.isLiterals() {
		return choiceOf(a, b)
	}
	differs := -1
	if !a.is(b.op, b.text) || len(a.subs) != len(b.subs) {
		return nil
	}
	for i, sub := range a.subs {
		if sub.equal(b.subs[i]) {
			continue
		}
		// The levels of a priority are no operators, and a row is a sequence in a priority.
		if differs >= 0 || a.op == applyOp && sub.op != sequenceOp || a.op == suffixOp || a.op == choiceOp || a.is(applyOp, someName) {
			return nil
		}
		differs = i
	}
	if differs < 0 || a.op == applyOp && !a.isPriority() {
		return nil
	}
	joined := &expr{a.op, a.text, slices.Clone(a.subs)}
	joined.subs[differs] = joinOperators(a.subs[differs], b.subs[differs])
	if joined.subs[differs] == nil {
		return nil
	}
	return joined
}

func (e *expr) isLiterals() bool {
	if e.op == choiceOp {
		return !slices.ContainsFunc(e.subs, func(sub *expr) bool { return !sub.isLiterals() })
	}
	return e.op == atomOp && e != empty && e.text[0] == '"'
}
