package queries

// This file drives compilation: files, inheritance, and what a mistake costs.

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/queryopt"
	"github.com/coppice-parser/coppice/queries/internal/match"
	"github.com/coppice-parser/coppice/queries/internal/pattern"
	"github.com/coppice-parser/coppice/syntax"
)

type compiler struct {
	queryopt.Settings
	lenient    bool
	find       func(language string) (name string, src []byte, err error)
	registered map[string]match.Predicate

	query     *Query
	planner   *match.Planner
	reading   []string // the files being read, outermost first
	inherited map[string]bool
}

// Compile reads a query for the trees of a grammar. The name is for messages.
// A mistake is an [*Error].
func Compile(v *syntax.Vocabulary, name string, src []byte, opts ...Option) (*Query, error) {
	if v == nil {
		return nil, errors.New("a query needs the vocabulary of a grammar")
	}
	q := &Query{}
	c := &compiler{
		query:      q,
		registered: map[string]match.Predicate{},
		inherited:  map[string]bool{},
		find: func(language string) (string, []byte, error) {
			return inheritBundled(language, strings.TrimSuffix(filepath.Base(name), ".scm"))
		},
	}
	for _, opt := range opts {
		opt(c)
	}
	c.planner = match.NewPlanner(v, c.registered)
	if err := c.file(name, src); err != nil {
		return nil, (*Error)(err)
	}
	q.plan = c.planner.Finish()
	q.names = q.plan.CaptureNames()
	for _, warning := range c.planner.Warnings {
		q.warnings = append(q.warnings, (*Error)(warning))
	}
	return q, nil
}

// register makes a caller's predicate known to the planner. A nil one stays unknown.
func (c *compiler) register(name string, p Predicate) {
	if p == nil {
		delete(c.registered, name)
		return
	}
	q := c.query
	c.registered[name] = func(call pattern.Call) func(int, []match.Capture) bool {
		arguments := argumentsOf(call)
		return func(index int, captures []match.Capture) bool {
			out := output{Patterns: q.patterns}
			return p(Match{q.patterns[index], out.Captures(q.plan, index, captures)}, arguments)
		}
	}
}

func (c *compiler) file(name string, src []byte) *pattern.Error {
	c.reading = append(c.reading, name)
	p := pattern.NewParser(name, src)
	if c.Reversed != nil && c.Reversed(name, src) {
		p.Reverse()
	}
	for !p.AtEnd() {
		var err *pattern.Error
		if p.AtInherits() {
			err = c.inheritAll(p)
		} else {
			err = c.excuse(c.addPattern(p))
		}
		if err != nil {
			return err
		}
	}
	c.reading = c.reading[:len(c.reading)-1]
	return nil
}

// excuse makes a warning of a mistake in lenient mode.
func (c *compiler) excuse(err *pattern.Error) *pattern.Error {
	if err == nil || !c.lenient {
		return err
	}
	c.warn(err)
	return nil
}

func (c *compiler) warn(err *pattern.Error) { c.planner.Warnings = append(c.planner.Warnings, err) }

func (c *compiler) inheritAll(p *pattern.Parser) *pattern.Error {
	words, offset := p.ReadInherits()
	for _, word := range words {
		// A language in parentheses is not passed on to files that inherit this one.
		language := strings.Trim(word, "()")
		if language != word && len(c.reading) > 1 {
			continue
		}
		if err := c.excuse(c.inherit(p.Source, offset, language)); err != nil {
			return err
		}
	}
	return nil
}

func (c *compiler) inherit(s *pattern.Source, offset int, language string) *pattern.Error {
	name, src, err := c.find(language)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return s.Errorf(offset, "cannot inherit from %q: it has no such query file", language)
	case err != nil:
		return s.Errorf(offset, "cannot inherit from %q: %v", language, err)
	case slices.Contains(c.reading, name):
		return s.Errorf(offset, "inheriting from %q makes a cycle: %s, %s", language, strings.Join(c.reading, ", "), name)
	case len(c.reading) > pattern.MaxNesting:
		return s.Errorf(offset, "files inherit more than %d deep", pattern.MaxNesting)
	case c.inherited[name]:
		return nil
	}
	c.inherited[name] = true
	return c.file(name, src)
}

// addPattern adds the next pattern to the query. After a mistake, the query is
// as it was and the parser is past the pattern.
func (c *compiler) addPattern(p *pattern.Parser) *pattern.Error {
	written, err := p.ReadPattern()
	if err != nil {
		return err
	}
	if written.Top == nil {
		c.warn(p.Errorf(written.Offset, "this has no effect outside a pattern; put parentheses around both"))
		return nil
	}
	if c.DefaultCapture != "" && !written.Top.HasShownCapture() {
		written.Top.Captures = append(written.Top.Captures, pattern.Token{Kind: pattern.CaptureToken, Text: c.DefaultCapture, Offset: written.Offset})
	}
	plan, err := c.planner.Add(written)
	if err != nil {
		return err
	}
	added := &Pattern{
		Index: plan.Index, File: p.Name, Line: p.Line(written.Offset),
		Properties: propertiesOf(plan.Properties), Assertions: propertiesOf(plan.Assertions), plan: plan,
	}
	for _, call := range plan.Directives {
		added.Directives = append(added.Directives, Directive{Name: call.Name.Text, Arguments: argumentsOf(call)})
	}
	c.query.patterns = append(c.query.patterns, added)
	return nil
}

func propertiesOf(planned []match.Property) (properties []Property) {
	for _, p := range planned {
		properties = append(properties, Property(p))
	}
	return properties
}

func argumentsOf(call pattern.Call) []Argument {
	list := make([]Argument, len(call.Arguments))
	for i, t := range call.Arguments {
		list[i] = Argument{Text: t.Text, IsCapture: t.Kind == pattern.CaptureToken}
	}
	return list
}
