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
