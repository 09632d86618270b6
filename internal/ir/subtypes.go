package ir

// This file works out where a node is derived through a supertype, so that
// trees need not record it.

import (
	"cmp"
	"slices"

	"github.com/coppice-parser/coppice/internal/notation"
)

// A Place is where a node of a kind can stand.
type Place struct {
	Parent, Kind Kind
	Field        string
}

// A PlacePattern names the children of a kind of node, or those in one field.
type PlacePattern struct {
	Parent, Field string
	AnyField      bool
}

// An Adjustment is an @include or an @exclude. Supertypes are bits by their index in Grammar.Supertypes.
type Adjustment struct {
	Span       notation.Span
	Includes   bool
	Supertypes uint32
	Kinds      []Kind // if nil, those that count as a supertype somewhere
	// It applies in these places, and to what counts as one of these supertypes. With neither it applies everywhere.
	Places []PlacePattern
	Within uint32
}

func (a *Adjustment) covers(p Place, supertypes uint32) bool {
	isHere := func(q PlacePattern) bool { return q.Parent == p.Parent.Name && (q.AnyField || q.Field == p.Field) }
	return (a.Kinds == nil || slices.Contains(a.Kinds, p.Kind)) &&
		(a.Places == nil && a.Within == 0 || a.Within&supertypes != 0 || slices.ContainsFunc(a.Places, isHere))
}

// Subtypes returns each place that a node can have, with the supertypes
// that it counts as there, as bits by their index in g.Supertypes.
func (g *Grammar) Subtypes() map[Place]uint32 {
	places, anywhere := map[Place]uint32{}, map[Kind]uint32{}
	g.derive(func(p Place, supertypes uint32) {
		places[p] |= supertypes
		anywhere[p.Kind] |= supertypes
	})
	if g.Adjustments == nil {
		return places
	}
	for _, a := range g.Adjustments {
		for _, kind := range a.Kinds {
			if a.Includes {
				anywhere[kind] |= a.Supertypes
			} else if a.Places == nil && a.Within == 0 {
				anywhere[kind] &^= a.Supertypes
			}
		}
	}
	for p, supertypes := range places {
		for i := range g.Adjustments {
			switch a := &g.Adjustments[i]; {
			case !a.covers(p, supertypes):
			case a.Includes:
				supertypes |= a.Supertypes & anywhere[p.Kind]
			default:
				supertypes &^= a.Supertypes
			}
		}
		places[p] = supertypes
	}
	return places
}

// MakesRoot reports whether a start rule is one node, which is then the root. Otherwise a root of its name holds what it gives.
func (r *Rule) MakesRoot() bool { return r.Body.Op == Node && r.Body.Kind == Kind{r.Name, true} }

// derive calls found for each way in which the rules give a node a place, with the supertypes on that way.
func (g *Grammar) derive(found func(p Place, supertypes uint32)) {
	type visit struct {
		expr   *Expr
		parent Kind
		field  string
		mask   uint32
	}
	seen, entered := map[visit]bool{}, map[*Expr]bool{}
	var walk func(v visit)
	walk = func(v visit) {
		e := v.expr
		if e.Kind.Name != "" {
			found(Place{v.parent, e.Kind, v.field}, v.mask)
		}
		switch e.Op {
		case And, Not:
			return
		case Call:
			v.mask |= cmp.Or(e.Rule.Origin, e.Rule).Supertypes
			v.expr = e.Rule.Body
			if !seen[v] {
				seen[v] = true
				walk(v)
			}
			return
		case Heredocs:
			for _, body := range g.Bodies {
				walk(visit{&Expr{Op: Call, Rule: body}, v.parent, v.field, v.mask})
			}
		case Field:
			v.field = e.Name
		case Node, Fold:
			if e.Kind.Name == "" {
				break
			}
			if entered[e] {
				return
			}
			v, entered[e] = visit{expr: e, parent: e.Kind}, true
			if e.Op == Fold {
				walk(visit{&Expr{Op: Call, Rule: e.Rule}, e.Kind, e.Name, 0})
			}
		default:
		}
		for _, v.expr = range e.Subs {
			walk(v)
		}
	}
	start := visit{expr: &Expr{Op: Call, Rule: g.Rules[0]}}
	if !g.Rules[0].MakesRoot() {
		start.parent = Kind{g.Rules[0].Name, true}
	}
	walk(start)
	for _, r := range slices.Concat(g.TriviaRules, g.Bodies) {
		walk(visit{expr: &Expr{Op: Call, Rule: r}})
	}
}
