package generator

// This file works out which fields can have several children.

import (
	"maps"

	"github.com/coppice-parser/coppice/internal/ir"
)

// several is where counting stops.
const several = 2

// A count is the most nodes that there can be.
type count struct{ all, named int }

// A tally has a count for each field, and under "" for the nodes in none. Tallies are not changed once they are made.
type tally map[string]count

func (t tally) plus(other tally) tally {
	return t.merged(other, func(a, b int) int { return min(a+b, several) })
}

func (t tally) or(other tally) tally {
	return t.merged(other, func(a, b int) int { return max(a, b) })
}

func (t tally) merged(other tally, merge func(a, b int) int) tally {
	if len(t) == 0 {
		return other
	}
	merged := maps.Clone(t)
	for field, c := range other {
		merged[field] = count{merge(t[field].all, c.all), merge(t[field].named, c.named)}
	}
	return merged
}

// in gives a field to the nodes that have none.
func (t tally) in(field string) tally {
	rest := maps.Clone(t)
	delete(rest, "")
	return rest.plus(tally{field: t[""]})
}

func one(kind ir.Kind) tally {
	switch {
	case kind.Name == "":
		return nil
	case kind.Named:
		return tally{"": {1, 1}}
	}
	return tally{"": {all: 1}}
}

// A counter has what is known so far of the rules, and of the children of each kind.
type counter struct {
	rules    map[*ir.Rule]tally
	children map[string]tally
}

// countChildren returns a tally of the children of each kind. Hidden rules may be recursive, so it counts until nothing grows.
func countChildren(g *ir.Grammar) map[string]tally {
	c := counter{map[*ir.Rule]tally{}, map[string]tally{}}
	for grown := true; grown; {
		grown = false
		for _, rule := range g.Rules {
			t := c.count(rule.Body)
			grown, c.rules[rule] = grown || !maps.Equal(t, c.rules[rule]), t
		}
	}
	if start := g.Rules[0]; !start.MakesRoot() {
		c.children[start.Name] = c.children[start.Name].or(c.rules[start])
	}
	return c.children
}

func (c counter) count(e *ir.Expr) (t tally) {
	switch e.Op {
	case ir.And, ir.Not:
		return nil
	case ir.Call:
		return c.rules[e.Rule]
	case ir.Field:
		return c.count(e.Subs[0]).in(e.Name)
	case ir.Node:
		return c.node(e.Kind, c.count(e.Subs[0]))
	case ir.Fold:
		return c.node(e.Kind, c.rules[e.Rule].in(e.Name).plus(c.count(e.Subs[0])))
	case ir.Choice, ir.Union, ir.Chain:
		for _, sub := range e.Subs {
			t = t.or(c.count(sub))
		}
		return t
	case ir.Star, ir.Lazy:
		t = c.count(e.Subs[0])
		return t.plus(t)
	case ir.Bind, ir.Hang:
		return c.count(e.Subs[0])
	case ir.Heredocs:
		return tally{"": {several, several}}
	default:
		t = one(e.Kind)
		for _, sub := range e.Subs {
			t = t.plus(c.count(sub))
		}
		return t
	}
}

// node notes the children of a node. With no kind there is none, and they are its parent's.
func (c counter) node(kind ir.Kind, children tally) tally {
	if kind.Name == "" {
		return children
	}
	if kind.Named {
		c.children[kind.Name] = c.children[kind.Name].or(children)
	}
	return one(kind)
}
