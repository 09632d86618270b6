package analysis

// This file finds regions whose end is not fixed by their start. A region keeps
// only its longest end, so it loses the texts that need another.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
)

func (a *Analysis) checkRegion(r *ir.Rule, region *ir.Expr) {
	open, body, closer := region.Subs[0], region.Subs[1], region.Subs[2]
	const message = "in rule %s, the end of this nested() region is not fixed by its start: %s; only the longest end is kept"
	switch {
	case a.hasSeveralEnds(closer, a.several):
		a.warn(region.Span, message, r.Name, "its closer can end at several places")
	case !a.hasSeveralEnds(open, a.several) && !a.hasSeveralEnds(body, a.several):
	case closer.Nullable():
		if isSure(closer, a.sure) {
			a.warn(region.Span, message, r.Name, "its body can end at several places, and its closer may be empty")
		}
	default:
		f := closerFinder{a, open, closer, map[*ir.Rule]bool{}}
		inner := f.find(body)
		if inner == nil && a.hasSeveralEnds(open, a.several) {
			inner = f.find(open)
		}
		if inner != nil {
			a.warn(region.Span, message, r.Name, "it can end at "+source(closer)+" or read on through it, as "+source(inner))
		}
	}
}

// A closerFinder looks for a terminal that can read a region's closer.
type closerFinder struct {
	*Analysis
	open, closer *ir.Expr
	seen         map[*ir.Rule]bool
}

func (f closerFinder) find(e *ir.Expr) *ir.Expr {
	subs := parts(e)
	switch e.Op {
	case ir.Terminal:
		if f.overlap(e, f.closer) {
			return e
		}
	case ir.Call:
		if !f.seen[e.Rule] {
			f.seen[e.Rule] = true
			return f.find(e.Rule.Body)
		}
	case ir.Region:
		// An inner region is passed whole, so only its opener can stand where the closer could.
		subs = subs[:1]
	case ir.Sequence:
		subs = f.unguarded(subs)
	default:
	}
	for _, sub := range subs {
		if found := f.find(sub); found != nil {
			return found
		}
	}
	return nil
}

// unguarded returns the parts of a sequence without the closers that it has
// opened itself, and without a token that follows !closer.
func (f closerFinder) unguarded(sequence []*ir.Expr) (rest []*ir.Expr) {
	depth := 0
	for i, e := range sequence {
		switch {
		case depth > 0 && equal(e, f.closer):
			depth--
		case i > 0 && e.Op == ir.Terminal && sequence[i-1].Op == ir.Not && slices.ContainsFunc(alternatives(sequence[i-1].Subs[0]), f.isCloser):
		case i > 0 && e.Op == ir.Terminal && sequence[i-1].Op == ir.Terminal && depth == 0 && e.Mode == ir.Tight && !equal(e, f.closer):
			// An escape such as "\\" `.`: the region cannot end in the middle of it.
		default:
			rest = append(rest, e)
			if equal(e, f.open) {
				depth++
			}
		}
	}
	return rest
}

func (f closerFinder) isCloser(e *ir.Expr) bool { return equal(e, f.closer) }

func alternatives(e *ir.Expr) []*ir.Expr {
	if isAlternation(e) {
		return e.Subs
	}
	return []*ir.Expr{e}
}
