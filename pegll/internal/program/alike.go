package program

// This file keeps a rule one symbol of the tables, whatever field or kind its
// callers give it. Copies would end on different branches, and a priority can
// settle a conflict only between the actions of one branch.

import "github.com/coppice-parser/coppice/internal/ir"

// originalOf returns the rule that the tables read in place of a copy with a field or another kind, or nil.
func (l *lowerer) originalOf(r *ir.Rule, field uint8) *Rule {
	switch {
	case !l.ranked || r.Inline:
		return nil
	case r.Renames != nil && r.Body.Op == ir.Node:
		return l.call(r.Renames, 0).Rule
	case field != 0 && r != l.current && (r.Cycle != 0 || !exposesRegion(r.Body, map[*ir.Rule]bool{})):
		return l.call(r, 0).Rule
	}
	return nil
}

// exposesRegion reports whether e has a region under no node. Its lists cannot be reused once a field is spread over them.
func exposesRegion(e *ir.Expr, seen map[*ir.Rule]bool) bool {
	switch {
	case e.Op == ir.Region:
		return true
	case e.Op == ir.Node:
		return false
	case e.Op == ir.Call && !seen[e.Rule]:
		seen[e.Rule] = true
		return exposesRegion(e.Rule.Body, seen)
	}
	for _, sub := range e.Subs {
		if exposesRegion(sub, seen) {
			return true
		}
	}
	return false
}
