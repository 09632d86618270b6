package pattern

// This file holds patterns as they were written.

import "slices"

// A Form is the shape of a term.
type Form uint8

// The forms.
const (
	NodeForm   Form = iota // (kind child ...), "token" or _
	GroupForm              // ((a) (b))
	ChoiceForm             // [(a) (b)]
)

// A Term is a part of a pattern as it was written.
type Term struct {
	Form          Form
	Name          Token // a word or a string; the word "_" is a wildcard
	Supertype     Token
	Named         bool // the name stands in parentheses
	Missing       bool
	Field         Token
	NegatedFields []Token
	Terms         []*Term // children, members or alternatives
	Captures      []Token

	Optional, Repeated bool
	AnchorBefore       bool
	AnchorAfter        bool // at the end of its parent
}

// A Call is a predicate or a directive as it was written.
type Call struct {
	Name      Token
	Arguments []Token
}

// A Pattern is a term at the top of a file, with all the calls inside it.
type Pattern struct {
	Source *Source
	Offset int
	Top    *Term // nil if it has only calls
	Calls  []Call
}

// Count bounds the nodes to which one match of t gives a capture, or any capture for "".
func (t *Term) Count(capture string) (least, most int) {
	for i, member := range t.Terms {
		lo, hi := member.Count(capture)
		if t.Form != ChoiceForm || i == 0 {
			least, most = least+lo, most+hi
		} else {
			least, most = min(least, lo), max(most, hi)
		}
	}
	if slices.ContainsFunc(t.Captures, func(c Token) bool { return capture == "" || c.Text == capture }) {
		most++
		if t.hasQuantifiedMember() {
			most++ // the capture goes to each node that can come first
		} else {
			least++
		}
	}
	if t.Optional {
		least = 0
	}
	if t.Repeated && most > 0 {
		most++
	}
	return least, most
}

// HasShownCapture reports whether t has a capture whose name does not start with "_".
func (t *Term) HasShownCapture() bool {
	return slices.ContainsFunc(t.Captures, func(c Token) bool { return c.Text[0] != '_' }) || slices.ContainsFunc(t.Terms, (*Term).HasShownCapture)
}

func (t *Term) hasQuantifiedMember() bool {
	return t.Form != NodeForm && slices.ContainsFunc(t.Terms, func(m *Term) bool {
		return m.Optional || m.Repeated || m.hasQuantifiedMember()
	})
}
