package program

// This file holds terms: expressions as both gaits run them. Fields have been
// pushed down to the nodes that take them, and equal terms are one term.

import (
	"slices"
	"strings"
	"sync/atomic"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/pegll/internal/lexicon"
)

// The forms that ir lacks. A nested() region is Longest(Sequence(open, Region(Sequence(body, close)))).
const (
	factored  = ir.Hang + 1 + iota // its sub, under a mark
	closeNode                      // a node over all since that mark
	relabel                        // a field for the last node

	// A piece is Subs[0] as the derivation of its region has it, with Subs[1] as the rest of that region.
	piece
	// Items is a piece of one item of the list Subs[2], or of as many as it takes until one branch is alive.
	// It fails where the list should end, which unless it is AtLeastOnce may be before something like an item.
	Items
	// FirstRound is a piece that any number of Subs[2] follow: as many as can be if it is AtLeastOnce, and else as few.
	FirstRound
)

// A shape is what makes two terms equal, besides their subs.
type shape struct {
	Op          ir.Op
	Mode        ir.Mode
	Field       uint8
	AtLeastOnce bool
	Hidden      bool
	Padded      bool // white space that the grammar reads may come between the list and its closer
	Separated   bool // a list whose items have separators
	IsLoop      bool // the rounds of a left-recursive list
	Indented    bool // the last list of an indented region
	Flag        uint16
	Symbol      uint16
	Token       *lexicon.Token
	Rule        *Rule
	Label       string   // for a hidden rule that was inlined, what messages call it
	Source      *ir.Expr // keeps apart the terms that must not be shared
	Closer      *Term    // for the last list of a region, what follows it
}

// hashWith returns a number that is the same for equal terms, and seldom for others.
func (s *shape) hashWith(subs []*Term) uint32 {
	hash := uint64(s.Op) | uint64(s.Mode)<<8 | uint64(s.Field)<<16 | uint64(s.Flag)<<24 | uint64(s.Symbol)<<40
	mix := func(n int) { hash = (hash ^ hash>>32 ^ uint64(n)) * 0x9E3779B97F4A7C15 }
	mix(len(s.Label))
	if s.Token != nil {
		mix(s.Token.Index)
	}
	if s.Rule != nil {
		mix(s.Rule.Span.Start)
		mix(int(s.Rule.Field))
	}
	if s.Source != nil {
		mix(s.Source.Span.Start)
	}
	if s.Closer != nil {
		mix(int(s.Closer.ID))
	}
	for _, sub := range subs {
		mix(int(sub.ID))
	}
	return uint32(hash >> 32)
}

// A Term is an expression as both gaits run it.
type Term struct {
	shape
	Subs    []*Term
	Owner   *ir.Rule
	First   first
	List    *List
	opening atomic.Pointer[Opening] // found when repair first asks

	hash          uint32
	RepeatedFrom  int32 // the bytes from the first rule that repeats it to the end of the grammar
	ID            int32
	size          int32
	Entry         int32 // the code that runs it and halts, where something needs that
	Cycle         int32 // terms that are left-recursive together share a number above 0
	Growing       bool  // that cycle grows a seed
	DerivesItself bool  // it may derive itself over the same text
	Nullable      bool
	InChainTail   bool   // it is part of a chain's tail, and cannot run on its own
	ManyEnds      bool   // it may have several ends, so it takes the general gait
	Slot          uint16 // for a region of the general gait, the slot of its chunks
}

// A Rule is an ir.Rule with a field pushed into it.
type Rule struct {
	*ir.Rule
	Field  uint8
	closer *Term // of the list that it ends in, if it is a copy for one region
	Body   *Term
	IsList bool // it is a right-recursive list
	Index  uint32
	entry  int32

	Original *Rule // what the tables read in its place

	TailCycle int   // rules that can call each other in tail position share a number above 0
	Links     *List // if a link of a rightward chain can end with a call of it, their list
}

// IsPiece reports whether the general gait reads t together with the rest of its region.
func (t *Term) IsPiece() bool { return t.Op >= piece }

// OwnSubs returns the subs of t, less those that only say what follows it.
func (t *Term) OwnSubs() []*Term {
	if t.IsPiece() {
		return t.Subs[:1]
	}
	return t.Subs
}

// IsScope reports whether t runs its sub in another environment.
func (t *Term) IsScope() bool {
	return t.Op == ir.Region || ir.With <= t.Op && t.Op <= ir.Hang
}

// Parts returns the elements of t as a sequence.
func (t *Term) Parts() []*Term {
	switch t.Op {
	case ir.Sequence:
		return t.Subs
	case ir.Empty:
		return nil
	default:
		return []*Term{t}
	}
}

// optional returns x if t is x?.
func (t *Term) optional() *Term {
	if t.Op == ir.Choice && len(t.Subs) == 2 && t.Subs[1].Op == ir.Empty {
		return t.Subs[0]
	}
	return nil
}

// Terminals returns the terminals that t is a choice of, or nil if it is anything else.
func (t *Term) Terminals() []*Term {
	switch {
	case t.Op == ir.Terminal:
		return []*Term{t}
	case t.Op == ir.Choice && !slices.ContainsFunc(t.Subs, func(sub *Term) bool { return sub.Op != ir.Terminal }):
		return t.Subs
	}
	return nil
}

// Leftward returns the terms that t can run before it has consumed anything.
func (t *Term) Leftward() []*Term {
	switch t.Op {
	case ir.Call:
		return []*Term{t.Rule.Body}
	case ir.Sequence, ir.Chain:
		if i := slices.IndexFunc(t.Subs, func(sub *Term) bool { return !sub.Nullable }); i >= 0 {
			return t.Subs[:i+1]
		}
	default:
	}
	return t.OwnSubs()
}

var termSigns = map[ir.Op]string{
	ir.Empty: `""`, ir.End: "$", ir.Newline: "newline", ir.Aligned: "aligned", ir.When: "when(…)", ir.Behind: "behind(…)",
	ir.Below: "below(…)", ir.Heredocs: "heredocs",
	ir.Bound: "bound", ir.Margins: "margins", ir.Sequence: " ", ir.Chain: " ", ir.Choice: " / ", ir.Union: " | ",
	ir.Star: "*", ir.Lazy: "*?", ir.And: "&", ir.Not: "!",
}

// String writes t in the notation, without fields and scopes.
func (t *Term) String() string {
	switch t.Op {
	case ir.Terminal:
		return strings.ReplaceAll(t.Token.Label, " ", "_")
	case ir.Call:
		return t.Rule.Name
	case ir.Bound, ir.Margins, ir.Heredocs, ir.External:
		if t.Source != nil {
			return t.Source.Name
		}
		return termSigns[t.Op]
	case ir.Sequence, ir.Chain, ir.Choice, ir.Union:
		if x := t.optional(); x != nil {
			return x.String() + "?"
		}
		texts := make([]string, len(t.Subs))
		for i, sub := range t.Subs {
			texts[i] = sub.String()
		}
		return "(" + strings.Join(texts, termSigns[t.Op]) + ")"
	case ir.Star, ir.Lazy:
		if t.AtLeastOnce {
			return t.Subs[0].String() + "+"
		}
		return t.Subs[0].String() + termSigns[t.Op]
	default:
		if len(t.Subs) > 0 {
			return termSigns[t.Op] + t.Subs[0].String()
		}
		return termSigns[t.Op]
	}
}

// Inner returns the term under a node.
func (t *Term) Inner() *Term {
	if t.Op == ir.Node {
		return t.Subs[0]
	}
	return t
}

// Uncut returns the term that t is a piece of, or else t.
func (t *Term) Uncut() *Term {
	if t.IsPiece() {
		return t.Subs[0]
	}
	return t
}

// CallsMatchers reports whether a parse may call Go code from outside the grammar.
func (p *Program) CallsMatchers() bool {
	return slices.ContainsFunc(p.Terms, func(t *Term) bool { return t.Op == ir.External })
}
