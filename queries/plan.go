package queries

// This file turns terms into steps. A step matches one node. The steps for one
// list of siblings are the positions of a Glushkov automaton, with edges both
// ways, so that matching can start at any step and work outwards.

import (
	"slices"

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

// An edge leads over a gap to a step, or to the end of the row if that is nil.
type edge struct {
	to  *step
	gap gap
}

type step struct {
	id      int32
	pattern *Pattern
	parent  *step // nil at the top of a pattern

	kind      syntax.KindID // 0 for a wildcard or a supertype
	field     syntax.FieldID
	named     bool // a wildcard that takes only named nodes
	missing   bool
	last      bool // no named sibling may follow
	supertype string
	absent    []syntax.FieldID
	tests     []*test // a node that fails one does not fit
	vetoes    []*test // on a capture whose count can vary: a node that fails one fits, and fails its match
	captures  []int   // ascending

	children []edge // into the row of children; nil if any will do
	edges    [2][]edge

	holds bool    // it or a step below it has captures
	free  [2]bool // it asks nothing of the siblings on that side
	ahead [2]bool // it, or a step that can come after it that way, holds captures
	bare  bool    // a match can have no capture on it or on the steps before it in the row
	plain bool    // it asks only for a kind and a field, and nothing of siblings
}

// A plan is what a pattern needs beyond its steps.
type plan struct {
	checks  []check // predicates on a whole match
	offsets []offset
	peers   []*step // the steps with captures, if all are in one row
	joint   bool    // whether a capture stands can be told only from whole matches
	single  bool    // every match captures exactly one node
}

type builder struct {
	*compiler
	*source
	*Pattern
	offset    int
	top       *term
	firstStep int
	holders   map[int][]*step // by capture
}

// A fragment is the automaton of a term.
type fragment struct {
	first    []edge
	last     []*step
	nullable bool
}

func (b *builder) build(t *term, calls []call) *Error {
	b.firstStep = len(b.steps)
	b.top, b.holders = t, map[int][]*step{}
	_, most := t.count("")
	b.single = most <= 1
	if _, err := b.row([]*term{t}, nil); err != nil {
		return err
	}
	steps := b.steps[b.firstStep:]
	for _, s := range steps {
		slices.Sort(s.captures)
		s.captures = slices.Compact(s.captures)
		for _, capture := range s.captures {
			b.holders[capture] = append(b.holders[capture], s)
		}
	}
	for _, c := range calls {
		if err := b.call(c); err != nil {
			return err
		}
	}
	b.analyse(steps)
	return nil
}

// grow counts towards maxSize.
func (b *builder) grow(n int) *Error {
	if b.size+n > maxSize {
		return b.errorf(b.offset, "the query is too large")
	}
	b.size += n
	return nil
}

// row builds the automaton for the children of parent, and returns the edges into it.
func (b *builder) row(terms []*term, parent *step) ([]edge, *Error) {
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

func (b *builder) sequence(terms []*term, parent *step) (fragment, *Error) {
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

func (b *builder) choice(terms []*term, parent *step) (all fragment, err *Error) {
	for _, t := range terms {
		f, err := b.fragment(t, parent)
		if err != nil {
			return all, err
		}
		all = fragment{append(all.first, f.first...), append(all.last, f.last...), all.nullable || f.nullable}
	}
	if len(terms) == 0 {
		return all, b.errorf(b.offset, "an alternation needs a pattern in it")
	}
	return all, nil
}

func (b *builder) link(from []*step, to []edge, least gap) *Error {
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

func (b *builder) fragment(t *term, parent *step) (f fragment, err *Error) {
	var field syntax.FieldID
	if t.field.text != "" {
		if field, err = b.field(t.field); err != nil {
			return f, err
		}
	}
	switch t.form {
	case nodeForm:
		f, err = b.node(t, parent)
	case groupForm:
		f, err = b.sequence(t.terms, parent)
	case choiceForm:
		f, err = b.choice(t.terms, parent)
	}
	if err == nil {
		err = b.grow(len(f.first) * len(t.captures))
	}
	if err != nil {
		return f, err
	}
	b.decorate(f, t, field)
	if f.nullable = f.nullable || t.optional; t.repeated {
		err = b.link(f.last, f.first, immediate)
	}
	return f, err
}

// decorate gives a term's field, captures and anchors to the steps at its ends.
func (b *builder) decorate(f fragment, t *term, field syntax.FieldID) {
	for i, e := range f.first {
		if t.anchored {
			f.first[i].gap = anchored
		}
		if field != 0 {
			e.to.field = field
		}
		for _, capture := range t.captures {
			e.to.captures = append(e.to.captures, b.number(capture.text))
		}
	}
	for _, s := range f.last {
		s.last = s.last || t.last
	}
}

func (b *builder) node(t *term, parent *step) (f fragment, err *Error) {
	s := &step{id: b.newID(), pattern: b.Pattern, parent: parent}
	b.steps = append(b.steps, s)
	if err = b.resolve(s, t); err != nil {
		return f, err
	}
	for _, name := range t.absent {
		field, err := b.field(name)
		if err != nil {
			return f, err
		}
		s.absent = append(s.absent, field)
	}
	s.children, err = b.row(t.terms, s)
	return fragment{first: []edge{{to: s}}, last: []*step{s}}, err
}

// analyse finds the shortcuts that a pattern's steps allow. Steps are in preorder.
func (b *builder) analyse(steps []*step) {
	for _, s := range slices.Backward(steps) {
		if s.holds = s.holds || len(s.captures) > 0; s.holds && s.parent != nil {
			s.parent.holds = true
		}
		for d, edges := range s.edges {
			s.free[d] = slices.Contains(edges, edge{})
		}
		s.plain = s.kind != 0 && s.free == [2]bool{true, true} && !s.missing && !s.last &&
			s.supertype == "" && s.absent == nil && s.tests == nil
		b.joint = b.joint || s.vetoes != nil
	}
	b.joint, b.peers = b.joint || b.checks != nil, peersOf(steps)
	for _, d := range []direction{forward, backward} {
		spread(steps, 1-d, func(s *step, reached bool) bool { return raise(&s.ahead[d], reached || s.holds) })
	}
	spread(steps, forward, func(s *step, reached bool) bool {
		isEnd := func(e edge) bool { return e.to == nil }
		return raise(&s.bare, len(s.captures) == 0 && (reached || slices.ContainsFunc(s.edges[backward], isEnd)))
	})
}

func peersOf(steps []*step) (peers []*step) {
	for _, s := range steps {
		if len(s.captures) == 0 {
			continue
		}
		if peers = append(peers, s); s.parent != peers[0].parent {
			return nil
		}
	}
	return peers
}

// spread offers each step to mark, and then again each that an edge leads to from a newly marked one.
func spread(steps []*step, d direction, mark func(s *step, reached bool) bool) {
	var todo []*step
	for _, s := range steps {
		if mark(s, false) {
			todo = append(todo, s)
		}
	}
	for i := 0; i < len(todo); i++ {
		for _, e := range todo[i].edges[d] {
			if e.to != nil && mark(e.to, true) {
				todo = append(todo, e.to)
			}
		}
	}
}

// raise sets a flag if it should, and reports whether that changed it.
func raise(flag *bool, should bool) bool {
	changed := should && !*flag
	*flag = *flag || should
	return changed
}
