package queries

// This file holds patterns as they were written.

import "slices"

type form uint8

const (
	nodeForm form = iota
	groupForm
	choiceForm
)

// A term is a part of a pattern as it was written.
type term struct {
	form      form
	name      token // a word or a string; the word "_" is a wildcard
	supertype token
	named     bool // the name stands in parentheses
	missing   bool
	field     token
	absent    []token // negated fields
	terms     []*term // children, members or alternatives
	captures  []token

	optional, repeated bool
	anchored           bool // an anchor stands before it
	last               bool // an anchor stands after it, at the end of its parent
}

// A call is a predicate or a directive as it was written.
type call struct {
	name      token
	arguments []token
}

// count bounds the nodes to which one match of t gives a capture, or any capture for "".
func (t *term) count(capture string) (least, most int) {
	for i, member := range t.terms {
		if lo, hi := member.count(capture); t.form != choiceForm || i == 0 {
			least, most = least+lo, most+hi
		} else {
			least, most = min(least, lo), max(most, hi)
		}
	}
	if slices.ContainsFunc(t.captures, func(c token) bool { return capture == "" || c.text == capture }) {
		if most++; t.hasQuantifiedMember() {
			most++ // the capture goes to each node that can come first
		} else {
			least++
		}
	}
	if t.optional {
		least = 0
	}
	if t.repeated && most > 0 {
		most++
	}
	return least, most
}

func (t *term) hasQuantifiedMember() bool {
	return t.form != nodeForm && slices.ContainsFunc(t.terms, func(m *term) bool {
		return m.optional || m.repeated || m.hasQuantifiedMember()
	})
}
