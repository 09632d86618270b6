package pegll

// This file holds terms: expressions as both gaits run them. Fields have been
// pushed down to the nodes that take them, and equal terms are one term.

import (
	"slices"
	"strings"
	"sync/atomic"

	"github.com/coppice-parser/coppice/internal/ir"
)

// The forms that ir lacks.
const (
	// longest is its sub cut to its longest end. A nested() region is
	// longest(Sequence(open, Region(Sequence(body, close)))).
	longest   = ir.Hang + 1 + iota
	factored  // its sub, under a mark
	closeNode // a node over all since that mark
	relabel   // a field for the last node
)

// A shape is what makes two terms equal, besides their subs.
type shape struct {
	op        ir.Op
	mode      ir.Mode
	field     uint8
	once      bool
	hidden    bool
	padded    bool // white space that the grammar reads may come between the list and its closer
	separated bool // a list whose items have separators
	block     bool // the last list of an indented region
	flag      uint16
	symbol    uint16
	token     *token
	rule      *rule
	label     string   // for a hidden rule that was inlined, what messages call it
	source    *ir.Expr // keeps apart the terms that must not be shared
	closer    *term    // for the last list of a region, what follows it
}

type term struct {
	shape
	subs    []*term
	owner   *ir.Rule
	first   first
	list    *list
	opening atomic.Pointer[opening] // found when repair first asks

	id       int32
	size     int32
	entry    int32 // the code that runs it and halts, where something needs that
	cycle    int32 // terms that are left-recursive together share a number above 0
	growing  bool  // that cycle grows a seed
	cyclic   bool  // it may derive itself over the same text
	nullable bool
	folds    bool   // it is part of a chain's tail, and cannot run on its own
	multi    bool   // it may have several ends, so it takes the general gait
	slot     uint16 // for a region of the general gait, the slot of its chunks
}

// A rule is an ir.Rule with a field pushed into it.
type rule struct {
	*ir.Rule
	field uint8
	body  *term
	index uint32
	entry int32
}

func (t *term) isScope() bool {
	return t.op == ir.Region || ir.With <= t.op && t.op <= ir.Hang
}

// parts returns the elements of t as a sequence.
func (t *term) parts() []*term {
	switch t.op {
	case ir.Sequence:
		return t.subs
	case ir.Empty:
		return nil
	default:
		return []*term{t}
	}
}

// optional returns x if t is x?.
func (t *term) optional() *term {
	if t.op == ir.Choice && len(t.subs) == 2 && t.subs[1].op == ir.Empty {
		return t.subs[0]
	}
	return nil
}

// terminals returns the terminals that t is a choice of, or nil if it is anything else.
func (t *term) terminals() []*term {
	switch {
	case t.op == ir.Terminal:
		return []*term{t}
	case t.op == ir.Choice && !slices.ContainsFunc(t.subs, func(sub *term) bool { return sub.op != ir.Terminal }):
		return t.subs
	}
	return nil
}

// leftward returns the terms that t can run before it has consumed anything.
func (t *term) leftward() []*term {
	switch t.op {
	case ir.Call:
		return []*term{t.rule.body}
	case ir.Sequence, ir.Chain:
		if i := slices.IndexFunc(t.subs, func(sub *term) bool { return !sub.nullable }); i >= 0 {
			return t.subs[:i+1]
		}
	default:
	}
	return t.subs
}

var termSigns = map[ir.Op]string{
	ir.Empty: `""`, ir.End: "$", ir.Newline: "newline", ir.Aligned: "aligned", ir.When: "when(…)", ir.Behind: "behind(…)",
	ir.Bound: "bound", ir.Margins: "margins", ir.Sequence: " ", ir.Chain: " ", ir.Choice: " / ", ir.Union: " | ",
	ir.Star: "*", ir.Lazy: "*?", ir.And: "&", ir.Not: "!",
}

// String writes t in the notation, without fields and scopes.
func (t *term) String() string {
	switch t.op {
	case ir.Terminal:
		return strings.ReplaceAll(t.token.Label, " ", "_")
	case ir.Call:
		return t.rule.Name
	case ir.External:
		return t.source.Name
	case ir.Sequence, ir.Chain, ir.Choice, ir.Union:
		if x := t.optional(); x != nil {
			return x.String() + "?"
		}
		texts := make([]string, len(t.subs))
		for i, sub := range t.subs {
			texts[i] = sub.String()
		}
		return "(" + strings.Join(texts, termSigns[t.op]) + ")"
	case ir.Star, ir.Lazy:
		if t.once {
			return t.subs[0].String() + "+"
		}
		return t.subs[0].String() + termSigns[t.op]
	default:
		if len(t.subs) > 0 {
			return termSigns[t.op] + t.subs[0].String()
		}
		return termSigns[t.op]
	}
}
