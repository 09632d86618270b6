package queries

// This file holds what a compiled query says of itself.

import (
	"fmt"
	"slices"

	"github.com/coppice-parser/coppice/queries/internal/match"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A Query is a compiled list of patterns for the trees of one grammar.
type Query struct {
	plan     *match.Query
	names    []string
	patterns []*Pattern
	warnings []*Error
}

// CaptureNames returns the names of the captures, without "@", by [Capture.Index].
func (q *Query) CaptureNames() []string { return slices.Clone(q.names) }

// Patterns returns the patterns in the order written, inherited ones included.
func (q *Query) Patterns() []*Pattern { return slices.Clone(q.patterns) }

// Warnings returns the mistakes that did not stop compilation. With [Lenient],
// they include one for each dropped pattern.
func (q *Query) Warnings() []*Error { return slices.Clone(q.warnings) }

// A Pattern is one top-level pattern of a query. Do not change it.
type Pattern struct {
	Index      int // its place in Query.Patterns
	File       string
	Line       int         // from 1
	Properties []Property  // from #set!
	Assertions []Property  // from #is? and #is-not?; see Answer
	Directives []Directive // those that this package does not carry out, such as #strip!

	plan *match.Pattern
}

// Property returns the value that #set! gave to a key.
func (p *Pattern) Property(key string) (value string, ok bool) {
	for _, property := range slices.Backward(p.Properties) {
		if property.Key == key {
			return property.Value, true
		}
	}
	return "", false
}

// A Property holds the arguments of #set!, #is? or #is-not?.
type Property struct {
	Capture    string // the capture that it speaks of, or "" for the whole pattern
	Key, Value string // a value that is a capture keeps its "@"
	Negated    bool   // it comes from #is-not?
}

// A Directive is an instruction to the program that runs the query.
type Directive struct {
	Name      string // without "#", as in "strip!"
	Arguments []Argument
}

// An Argument of a predicate or directive is a string, or the name of a capture.
type Argument struct {
	Text      string
	IsCapture bool
}

// A Capture is a node that a pattern gave a name to.
type Capture struct {
	Node    syntax.Node
	Range   text.Range // the node's range, as #offset! moved it
	Name    string     // without "@"
	Index   int        // of Name in Query.CaptureNames
	Pattern *Pattern
}

// A Match is one way in which a pattern fits the tree. Its captures are in the
// order of the text, outer nodes first, and the caller may keep them.
type Match struct {
	Pattern  *Pattern
	Captures []Capture
}

// Capture returns the first capture of the given name.
func (m Match) Capture(name string) (Capture, bool) {
	for _, c := range m.Captures {
		if c.Name == name {
			return c, true
		}
	}
	return Capture{}, false
}

// An Error is a mistake in a query file.
type Error struct {
	File         string
	Line, Column int // from 1; columns count characters
	Message      string
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Message)
}

// A LimitError ends a search that needs too much work or memory.
type LimitError struct {
	Resource string // "steps of work" or "partial matches"
	Limit    int
	Pattern  *Pattern // the pattern that was being matched, if any
}

func (e *LimitError) Error() string {
	message := fmt.Sprintf("the query needs more than %d %s", e.Limit, e.Resource)
	if e.Pattern != nil {
		message = fmt.Sprintf("%s:%d: %s", e.Pattern.File, e.Pattern.Line, message)
	}
	return message
}
