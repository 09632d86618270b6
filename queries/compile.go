package queries

// This file drives compilation: files, inheritance, and what a mistake costs.

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/syntax"
)

type compiler struct {
	lenient    bool
	find       func(language string) (name string, src []byte, err error)
	registered map[string]Predicate

	query     *Query
	numbers   map[string]int // of capture names
	reading   []string       // the files being read, outermost first
	inherited map[string]bool
	steps     []*step
	size      int // see maxSize
	ids       int32
}

// Compile reads a query for the trees of a grammar. The name is for messages.
// A mistake is an [*Error].
func Compile(v *syntax.Vocabulary, name string, src []byte, opts ...Option) (*Query, error) {
	if v == nil {
		return nil, errors.New("a query needs the vocabulary of a grammar")
	}
	c := &compiler{
		query:      &Query{vocabulary: v},
		registered: map[string]Predicate{},
		numbers:    map[string]int{},
		inherited:  map[string]bool{},
		find: func(language string) (string, []byte, error) {
			return Bundled(language, strings.TrimSuffix(filepath.Base(name), ".scm"))
		},
	}
	for _, opt := range opts {
		opt(c)
	}
	if err := c.file(name, src); err != nil {
		return nil, err
	}
	c.query.index = newIndex(v, c.query.names, c.steps)
	return c.query, nil
}

func (c *compiler) file(name string, src []byte) *Error {
	c.reading = append(c.reading, name)
	p := &parser{source: newSource(name, src)}
	for p.tokens = p.scan(); p.peek().kind != endToken; {
		var err *Error
		if p.peek().kind == inheritsToken {
			err = c.inheritAll(p.source, p.take())
		} else {
			err = c.excuse(c.pattern(p))
		}
		if err != nil {
			return err
		}
	}
	c.reading = c.reading[:len(c.reading)-1]
	return nil
}

// excuse makes a warning of a mistake in lenient mode.
func (c *compiler) excuse(err *Error) *Error {
	if err == nil || !c.lenient {
		return err
	}
	c.query.warnings = append(c.query.warnings, err)
	return nil
}

func (c *compiler) inheritAll(s *source, list token) *Error {
	for _, word := range strings.FieldsFunc(list.text, func(r rune) bool { return r == ',' || r == ' ' || r == '\t' }) {
		// A language in parentheses is not passed on to files that inherit this one.
		language := strings.Trim(word, "()")
		if language != word && len(c.reading) > 1 {
			continue
		}
		if err := c.excuse(c.inherit(s, list.offset, language)); err != nil {
			return err
		}
	}
	return nil
}

func (c *compiler) inherit(s *source, offset int, language string) *Error {
	name, src, err := c.find(language)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return s.errorf(offset, "cannot inherit from %q: it has no such query file", language)
	case err != nil:
		return s.errorf(offset, "cannot inherit from %q: %v", language, err)
	case slices.Contains(c.reading, name):
		return s.errorf(offset, "inheriting from %q makes a cycle: %s, %s", language, strings.Join(c.reading, ", "), name)
	case len(c.reading) > maxNesting:
		return s.errorf(offset, "files inherit more than %d deep", maxNesting)
	case c.inherited[name]:
		return nil
	}
	c.inherited[name] = true
	return c.file(name, src)
}

// pattern adds the next pattern to the query. After a mistake, the query is
// as it was and the parser is past the pattern.
func (c *compiler) pattern(p *parser) *Error {
	start := p.next
	offset := p.peek().offset
	p.calls = p.calls[:0]
	t, err := p.term(0)
	if err != nil {
		p.skip(start)
		return err
	}
	q := c.query
	if t == nil {
		q.warnings = append(q.warnings, p.errorf(offset, "this has no effect outside a pattern; put parentheses around both"))
		return nil
	}
	names, steps := len(q.names), len(c.steps)
	b := builder{compiler: c, source: p.source, Pattern: &Pattern{Index: len(q.patterns), File: p.name, Line: p.line(offset)}, offset: offset}
	if err := b.build(t, p.calls); err != nil {
		for _, name := range q.names[names:] {
			delete(c.numbers, name)
		}
		q.names, c.steps = q.names[:names], c.steps[:steps]
		return err
	}
	q.patterns = append(q.patterns, b.Pattern)
	return nil
}

func (c *compiler) number(capture string) int {
	n, ok := c.numbers[capture]
	if !ok {
		n = len(c.query.names)
		c.numbers[capture], c.query.names = n, append(c.query.names, capture)
	}
	return n
}

func (c *compiler) newID() int32 {
	c.ids++
	return c.ids
}
