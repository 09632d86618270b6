package match

// This file collects the plans of patterns into a query.

import (
	"github.com/coppice-parser/coppice/queries/internal/pattern"
	"github.com/coppice-parser/coppice/syntax"
)

// A Query is the plans of a list of patterns. It is immutable.
type Query struct {
	vocabulary *syntax.Vocabulary
	names      []string // of captures, by number
	index
}

// CaptureNames returns the names of the captures, by number. Do not change them.
func (q *Query) CaptureNames() []string { return q.names }

// A Pattern is the plan of one top-level pattern.
type Pattern struct {
	Index      int            // from 0, among the patterns that were added
	Properties []Property     // from #set!
	Assertions []Property     // from #is? and #is-not?
	Directives []pattern.Call // those that are left to the caller

	checks            []check // predicates on a whole match
	offsets           []offset
	capturingSiblings []*step // the steps with captures, if all are in one row
	needsWholeMatch   bool    // to tell whether a capture stands
	capturesOneNode   bool    // in every match
}

// A Property holds the arguments of #set!, #is? or #is-not?.
type Property struct {
	Capture    string
	Key, Value string
	Negated    bool
}

// A Predicate is one of the caller's own. Given a call of it, it returns the
// test that the call stands for. The test must not keep the captures.
type Predicate func(call pattern.Call) func(pattern int, captures []Capture) bool

// A Planner plans the patterns of one query.
type Planner struct {
	// Warnings has the mistakes that did not stop a pattern from being added.
	Warnings []*pattern.Error

	query      *Query
	registered map[string]Predicate
	numbers    map[string]int // of capture names
	steps      []*step
	patterns   int
	size       int // see maxSize
	ids        int32
}

// NewPlanner returns a planner for the trees of a grammar, which knows the given predicates too.
func NewPlanner(v *syntax.Vocabulary, registered map[string]Predicate) *Planner {
	return &Planner{query: &Query{vocabulary: v}, registered: registered, numbers: map[string]int{}}
}

// Add plans one more pattern. After a mistake, the query is as it was.
func (p *Planner) Add(written pattern.Pattern) (*Pattern, *pattern.Error) {
	q := p.query
	names, steps := len(q.names), len(p.steps)
	b := builder{Planner: p, Pattern: &Pattern{Index: p.patterns}, source: written.Source, offset: written.Offset}
	if err := b.build(written.Top, written.Calls); err != nil {
		for _, name := range q.names[names:] {
			delete(p.numbers, name)
		}
		q.names, p.steps = q.names[:names], p.steps[:steps]
		return nil, err
	}
	p.patterns++
	return b.Pattern, nil
}

// Finish returns the query of the patterns that were added.
func (p *Planner) Finish() *Query {
	p.query.index = newIndex(p.query.vocabulary, p.query.names, p.steps)
	return p.query
}

// number returns the number of a capture's name, and gives it one if it is new.
func (p *Planner) number(capture string) int {
	n, ok := p.numbers[capture]
	if !ok {
		n = len(p.query.names)
		p.numbers[capture], p.query.names = n, append(p.query.names, capture)
	}
	return n
}

func (p *Planner) newID() int32 {
	p.ids++
	return p.ids
}
