package match

// This file builds the automaton of a row from those of its terms.
//
// A term that may be absent joins the points on its two sides. Two nodes are
// then anchored only if every point between them has an anchor. An anchor at the
// start or the end of the row passes to the nearest node that is present.

import (
	"github.com/coppice-parser/coppice/queries/internal/pattern"
	"github.com/coppice-parser/coppice/syntax"
)

// A fragment is the automaton of a term.
type fragment struct {
	first    []entrance
	last     []exit
	nullable bool
	through  passage // past all of it, if it is nullable
}

// A passage is a way from the point before a fragment, past the terms in it that are absent.
type passage struct {
	anchored bool // that first point has an anchor
	loosened bool // a later one has none
}

// then returns the passage that goes on by another.
func (p passage) then(next passage) passage {
	return passage{p.anchored, p.loosened || !next.isTight()}
}

func (p passage) isTight() bool { return p.anchored && !p.loosened }

// An entrance is a step that can be the first of a fragment.
type entrance struct {
	to *step
	passage
}

// An exit is a step that can be the last of a fragment.
type exit struct {
	from     *step
	loosened bool // a point after it has no anchor
	endsRow  bool // it stands in for an absent term that has the last anchor
}

func anchoredIf(is bool) gap {
	if is {
		return anchored
	}
	return loose
}

// row builds the automaton for the children of parent, and returns the edges into it.
func (b *builder) row(terms []*pattern.Term, parent *step) (into []edge, err *pattern.Error) {
	f, err := b.sequence(terms, parent, false)
	if err != nil {
		return nil, err
	}
	for _, e := range f.first {
		into = append(into, edge{e.to, anchoredIf(e.anchored)})
		e.to.edges[backward] = append(e.to.edges[backward], edge{gap: anchoredIf(e.anchored && parent != nil)}) // a pattern starts anywhere
	}
	for _, x := range f.last {
		x.from.edges[forward] = append(x.from.edges[forward], edge{gap: anchoredIf(x.endsRow)})
	}
	if f.nullable && len(terms) > 0 {
		into = append(into, edge{})
	}
	return into, nil
}

// sequence joins terms. With isLast, an anchor follows them.
func (b *builder) sequence(terms []*pattern.Term, parent *step, isLast bool) (all fragment, err *pattern.Error) {
	for i, t := range terms {
		endsRow := t.AnchorAfter || isLast && i == len(terms)-1
		f, err := b.fragment(t, parent, endsRow)
		if err != nil {
			return all, err
		}
		if i == 0 {
			all = f
			continue
		}
		if err := b.link(all.last, f.first, loose); err != nil {
			return all, err
		}
		all = all.then(f, endsRow)
	}
	return all, nil
}

// then returns the ends of two fragments that have been linked.
func (f fragment) then(next fragment, endsRow bool) fragment {
	if f.nullable {
		for _, e := range next.first {
			f.first = append(f.first, entrance{e.to, f.through.then(e.passage)})
		}
	}
	if !next.nullable {
		return fragment{first: f.first, last: next.last}
	}
	for i, x := range f.last {
		f.last[i] = exit{x.from, x.loosened || !next.through.isTight(), endsRow}
	}
	return fragment{f.first, append(f.last, next.last...), f.nullable, f.through.then(next.through)}
}

func (b *builder) choice(terms []*pattern.Term, parent *step, isLast bool) (all fragment, err *pattern.Error) {
	for _, t := range terms {
		f, err := b.fragment(t, parent, isLast)
		if err != nil {
			return all, err
		}
		all.first, all.last = append(all.first, f.first...), append(all.last, f.last...)
		if f.nullable {
			all.nullable, all.through.loosened = true, all.through.loosened || f.through.loosened
		}
	}
	if len(terms) == 0 {
		return all, b.source.Errorf(b.offset, "an alternation needs a pattern in it")
	}
	return all, nil
}

func (b *builder) link(from []exit, to []entrance, least gap) *pattern.Error {
	if err := b.grow(len(from) * len(to)); err != nil {
		return err
	}
	for _, x := range from {
		for _, e := range to {
			g := max(anchoredIf(!x.loosened && e.isTight()), least)
			x.from.edges[forward] = append(x.from.edges[forward], edge{e.to, g})
			e.to.edges[backward] = append(e.to.edges[backward], edge{x.from, g})
		}
	}
	return nil
}

func (b *builder) fragment(t *pattern.Term, parent *step, isLast bool) (f fragment, err *pattern.Error) {
	var field syntax.FieldID
	if t.Field.Text != "" {
		field, err = b.field(t.Field)
		if err != nil {
			return f, err
		}
	}
	switch t.Form {
	case pattern.NodeForm:
		f, err = b.node(t, parent, isLast)
	case pattern.GroupForm:
		f, err = b.sequence(t.Terms, parent, isLast)
	case pattern.ChoiceForm:
		f, err = b.choice(t.Terms, parent, isLast)
	}
	if err == nil {
		err = b.grow(len(f.first) * len(t.Captures))
	}
	if err != nil {
		return f, err
	}
	b.decorate(f.first, t, field)
	f.nullable, f.through.anchored = f.nullable || t.Optional, f.through.anchored || t.AnchorBefore
	if t.Repeated {
		err = b.link(f.last, f.first, immediate)
	}
	return f, err
}

// decorate gives a term's field, captures and first anchor to the steps that can start it.
func (b *builder) decorate(first []entrance, t *pattern.Term, field syntax.FieldID) {
	for i, e := range first {
		first[i].anchored = e.anchored || t.AnchorBefore
		if field != 0 {
			e.to.field = field
		}
		for _, capture := range t.Captures {
			e.to.captures = append(e.to.captures, b.number(capture.Text))
		}
	}
}

func (b *builder) node(t *pattern.Term, parent *step, isLast bool) (f fragment, err *pattern.Error) {
	s := &step{id: b.newID(), pattern: b.Pattern, parent: parent, lastNamed: isLast}
	b.steps = append(b.steps, s)
	if err := b.resolve(s, t); err != nil {
		return f, err
	}
	for _, name := range t.NegatedFields {
		field, err := b.field(name)
		if err != nil {
			return f, err
		}
		s.negatedFields = append(s.negatedFields, field)
	}
	s.children, err = b.row(t.Terms, s)
	return fragment{first: []entrance{{to: s}}, last: []exit{{from: s}}}, err
}
