package analysis

// This file finds recursion that is neither iteration nor a region: a rule
// that comes round to itself with text required both before and after.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/graph"
	"github.com/coppice-parser/coppice/internal/ir"
)

// Where a call stands in its rule.
type sides uint8

const (
	preceded sides = 1 << iota // text must come before it
	followed                   // and after it
	mixfix                     // what follows it ends with an operand, not with a closer
)

// A site is a call outside every region and lookahead.
type site struct {
	*ir.Expr
	caller *ir.Rule
	sides  sides
}

func isSolid(e *ir.Expr) bool { return !e.Nullable() }

func (a *Analysis) appendSites(list []site, e *ir.Expr, at site) []site {
	switch e.Op {
	case ir.Call:
		at.Expr = e
		return append(list, at)
	case ir.Indented, ir.Margin, ir.Hang, ir.And, ir.Not:
		return list
	case ir.Region:
		return a.appendSites(list, e.Subs[0], at)
	case ir.Fold:
		at.sides |= preceded
	case ir.Sequence:
		first := slices.IndexFunc(e.Subs, isSolid)
		last := len(e.Subs) - 1
		for last >= 0 && !isSolid(e.Subs[last]) {
			last--
		}
		for i, sub := range e.Subs {
			if a.IsPaired != nil && a.IsPaired(e, i) {
				continue
			}
			inner := at
			if 0 <= first && first < i {
				inner.sides |= preceded
			}
			if i < last {
				inner.sides = inner.sides&^mixfix | followed
				if endsWithCall(e.Subs[last]) {
					inner.sides |= mixfix
				}
			}
			list = a.appendSites(list, sub, inner)
		}
		return list
	default:
	}
	for _, sub := range e.Subs {
		list = a.appendSites(list, sub, at)
	}
	return list
}

func endsWithCall(e *ir.Expr) bool {
	switch {
	case e.Op == ir.Region || len(parts(e)) == 0:
		return e.Op == ir.Call
	case isAlternation(e):
		return slices.ContainsFunc(e.Subs, endsWithCall)
	}
	return endsWithCall(parts(e)[len(parts(e))-1])
}

func isCluster(r *ir.Rule) bool { return r.Origin != nil || r.Body.Op == ir.Chain }

// A callGraph holds the sites of each rule.
type callGraph map[*ir.Rule][]site

// cycles returns the groups of rules that reach each other through the sites that pass a test.
func (g callGraph) cycles(roots []*ir.Rule, keep func(site) bool) [][]*ir.Rule {
	return graph.Cycles(roots, func(r *ir.Rule) (callees []*ir.Rule) {
		for _, s := range g[r] {
			if keep(s) {
				callees = append(callees, s.Rule)
			}
		}
		return callees
	})
}

// A grouping gives the rules of each cycle one number above 0.
type grouping map[*ir.Rule]int

func group(cycles [][]*ir.Rule) grouping {
	g := grouping{}
	for i, cycle := range cycles {
		for _, r := range cycle {
			g[r] = i + 1
		}
	}
	return g
}

// holds reports whether a site lies on one of the cycles.
func (g grouping) holds(s site) bool { return g[s.caller] != 0 && g[s.caller] == g[s.Rule] }

func (a *Analysis) checkRecursion() {
	calls := callGraph{}
	for _, r := range a.reachable {
		if !r.Recursive {
			calls[r] = a.appendSites(nil, r.Body, site{caller: r})
		}
	}
	// The inner operands of a cluster's operators, as in `a ? b : c`, are part of its loop.
	for _, cycle := range calls.cycles(a.reachable, func(site) bool { return true }) {
		if slices.ContainsFunc(cycle, isCluster) {
			for _, r := range cycle {
				calls[r] = slices.DeleteFunc(calls[r], func(s site) bool { return s.sides&mixfix != 0 })
			}
		}
	}
	cycles := calls.cycles(a.reachable, func(site) bool { return true })
	all := group(cycles)
	left := group(calls.cycles(a.reachable, func(s site) bool { return s.sides&preceded == 0 }))
	for _, r := range a.reachable {
		for _, s := range calls[r] {
			// With text after it, a call is iteration only if it is left recursion.
			if all.holds(s) && s.sides&followed != 0 && (s.sides&preceded != 0 || !left.holds(s)) {
				a.warn(s.Span, "in rule %s, the recursion through %s is neither iteration nor nested(): it has text before and after it; "+
					"write nested(open, body, close), so that an edit or an error inside stays inside", r.Name, s.Rule.Name)
			}
		}
	}
}
