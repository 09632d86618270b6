package match

// This file turns terms into steps. A step matches one node. The steps for one
// list of siblings are the positions of a Glushkov automaton, with edges both
// ways, so that matching can start at any step and work outwards.

import (
	"slices"

	"github.com/coppice-parser/coppice/queries/internal/pattern"
	"github.com/coppice-parser/coppice/syntax"
)

// maxSize bounds the edges and the attached tests and captures of a query,
// which can grow with the square of its text.
const maxSize = 1 << 20

// A gap says which siblings may stand between two steps.
type gap uint8

const (
	loose     gap = iota // any
	anchored             // anonymous ones
	immediate            // none: between two rounds of a repetition
)

// A direction is a way along a row of siblings.
type direction uint8

const (
	forward direction = iota
	backward
)

func (d direction) stride() int { return 1 - 2*int(d) }

func (d direction) opposite() direction { return 1 - d }

// An edge leads over a gap to a step, or to the end of the row if that is nil.
type edge struct {
	to  *step
	gap gap
}

// A step matches one node.
type step struct {
	id      int32
	pattern *Pattern
	parent  *step // nil at the top of a pattern

	kind          syntax.KindID // 0 for a wildcard or a supertype
	field         syntax.FieldID
	named         bool // a wildcard that takes only named nodes
	missing       bool
	lastNamed     bool // no named sibling may follow
	supertype     string
	negatedFields []syntax.FieldID
	tests         []*test // a node that fails one does not fit
	vetoes        []*test // on a capture whose count can vary: a node that fails one fits, and fails its match
	captures      []int   // ascending

	children []edge // into the row of children; nil if any will do
	edges    [2][]edge

	// These are the shortcuts that findShortcuts sets. An array is by direction.
	capturesInside   bool    // it or a step below it has captures
	capturesAhead    [2]bool // it, or a step that can come after it that way, has captures inside
	mayLackCaptures  bool    // a match can have no capture on it or on the steps before it in the row
	ignoresSiblings  [2]bool // it asks nothing of those on that side
	onlyKindAndField bool    // it asks nothing else, of the node or its siblings
}

// A builder plans one pattern.
type builder struct {
	*Planner
	*Pattern
	source         *pattern.Source
	offset         int
	top            *pattern.Term
	firstStep      int
	stepsByCapture map[int][]*step
}

// A fragment is the automaton of a term.
type fragment struct {
	first    []edge
	last     []*step
	nullable bool
}

func (b *builder) build(t *pattern.Term, calls []pattern.Call) *pattern.Error {
	b.firstStep = len(b.steps)
	b.top, b.stepsByCapture = t, map[int][]*step{}
	_, most := t.Count("")
	b.capturesOneNode = most <= 1
	if _, err := b.row([]*pattern.Term{t}, nil); err != nil {
		return err
	}
	steps := b.steps[b.firstStep:]
	for _, s := range steps {
		slices.Sort(s.captures)
		s.captures = slices.Compact(s.captures)
		for _, capture := range s.captures {
			b.stepsByCapture[capture] = append(b.stepsByCapture[capture], s)
		}
	}
	for _, c := range calls {
		if err := b.call(c); err != nil {
			return err
		}
	}
	b.findShortcuts(steps)
	return nil
}

// grow counts towards maxSize.
func (b *builder) grow(n int) *pattern.Error {
	if b.size+n > maxSize {
		return b.source.Errorf(b.offset, "the query is too large")
	}
	b.size += n
	return nil
}

// row builds the automaton for the children of parent, and returns the edges into it.
func (b *builder) row(terms []*pattern.Term, parent *step) ([]edge, *pattern.Error) {
	f, err := b.sequence(terms, parent)
	if err != nil {
		return nil, err
	}
	for _, e := range f.first {
		if parent == nil {
			e.gap = loose // a pattern starts anywhere
		}
		e.to.edges[backward] = append(e.to.edges[backward], edge{gap: e.gap})
	}
	for _, s := range f.last {
		s.edges[forward] = append(s.edges[forward], edge{})
	}
	if f.nullable && len(terms) > 0 {
		f.first = append(f.first, edge{})
	}
	return f.first, nil
}

func (b *builder) sequence(terms []*pattern.Term, parent *step) (fragment, *pattern.Error) {
	all := fragment{nullable: true}
	for _, t := range terms {
		f, err := b.fragment(t, parent)
		if err == nil {
			err = b.link(all.last, f.first, loose)
		}
		if err != nil {
			return all, err
		}
		if all.nullable {
			all.first = append(all.first, f.first...)
		}
		if f.nullable {
			f.last = append(all.last, f.last...)
		}
		all.last, all.nullable = f.last, all.nullable && f.nullable
	}
	return all, nil
}

func (b *builder) choice(terms []*pattern.Term, parent *step) (all fragment, err *pattern.Error) {
	for _, t := range terms {
		f, err := b.fragment(t, parent)
		if err != nil {
			return all, err
		}
		all = fragment{append(all.first, f.first...), append(all.last, f.last...), all.nullable || f.nullable}
	}
	if len(terms) == 0 {
		return all, b.source.Errorf(b.offset, "an alternation needs a pattern in it")
	}
	return all, nil
}

func (b *builder) link(from []*step, to []edge, least gap) *pattern.Error {
	if err := b.grow(len(from) * len(to)); err != nil {
		return err
	}
	for _, s := range from {
		for _, e := range to {
			g := max(e.gap, least)
			s.edges[forward] = append(s.edges[forward], edge{e.to, g})
			e.to.edges[backward] = append(e.to.edges[backward], edge{s, g})
		}
	}
	return nil
}

func (b *builder) fragment(t *pattern.Term, parent *step) (f fragment, err *pattern.Error) {
	var field syntax.FieldID
	if t.Field.Text != "" {
		field, err = b.field(t.Field)
		if err != nil {
			return f, err
		}
	}
	switch t.Form {
	case pattern.NodeForm:
		f, err = b.node(t, parent)
	case pattern.GroupForm:
		f, err = b.sequence(t.Terms, parent)
	case pattern.ChoiceForm:
		f, err = b.choice(t.Terms, parent)
	}
	if err == nil {
		err = b.grow(len(f.first) * len(t.Captures))
	}
	if err != nil {
		return f, err
	}
	b.decorate(f, t, field)
	f.nullable = f.nullable || t.Optional
	if t.Repeated {
		err = b.link(f.last, f.first, immediate)
	}
	return f, err
}

// decorate gives a term's field, captures and anchors to the steps at its ends.
func (b *builder) decorate(f fragment, t *pattern.Term, field syntax.FieldID) {
	for i, e := range f.first {
		if t.AnchorBefore {
			f.first[i].gap = anchored
		}
		if field != 0 {
			e.to.field = field
		}
		for _, capture := range t.Captures {
			e.to.captures = append(e.to.captures, b.number(capture.Text))
		}
	}
	for _, s := range f.last {
		s.lastNamed = s.lastNamed || t.AnchorAfter
	}
}

func (b *builder) node(t *pattern.Term, parent *step) (f fragment, err *pattern.Error) {
	s := &step{id: b.newID(), pattern: b.Pattern, parent: parent}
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
	return fragment{first: []edge{{to: s}}, last: []*step{s}}, err
}
