package ir

// This file works out where a node is derived through a supertype, so that
// trees need not record it.

import (
	"cmp"
	"slices"
)

// Subtypes calls found for each place that a node can have under a supertype,
// with the supertypes as bits by their index in g.Supertypes.
func (g *Grammar) Subtypes(found func(parent Kind, field string, kind Kind, supertypes uint32)) {
	type visit struct {
		expr   *Expr
		parent Kind
		field  string
		mask   uint32
	}
	seen := map[visit]bool{}
	var walk func(v visit)
	walk = func(v visit) {
		e := v.expr
		if e.Kind.Name != "" && v.mask != 0 {
			found(v.parent, v.field, e.Kind, v.mask)
		}
		switch e.Op {
		case And, Not:
			return
		case Call:
			v.mask |= cmp.Or(e.Rule.Origin, e.Rule).Supertypes
			if v.expr = e.Rule.Body; !seen[v] {
				seen[v] = true
				walk(v)
			}
			return
		case Field:
			v.field = e.Name
		case Node, Fold:
			if e.Kind.Name == "" {
				break
			}
			if v = (visit{expr: e, parent: e.Kind}); seen[visit{expr: e}] {
				return
			}
			seen[visit{expr: e}] = true
			if e.Op == Fold {
				walk(visit{&Expr{Op: Call, Rule: e.Rule}, e.Kind, e.Name, 0})
			}
		default:
		}
		for _, v.expr = range e.Subs {
			walk(v)
		}
	}
	walk(visit{expr: &Expr{Op: Call, Rule: g.Rules[0]}, parent: Kind{g.Rules[0].Name, true}})
	for _, r := range slices.Concat(g.TriviaRules, g.Bodies) {
		walk(visit{expr: &Expr{Op: Call, Rule: r}})
	}
}
