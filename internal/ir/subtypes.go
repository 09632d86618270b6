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

// Subtypes yields each place that a node can have once, with the supertypes
// that it counts as there, as bits by their index in g.Supertypes.
func (g *Grammar) Subtypes(yield func(Place, uint32) bool) {
	d := g.derive()
	anywhere := make([]uint32, len(d.kinds.all))
	for at, supertypes := range d.places {
		anywhere[at.kind] |= supertypes
	}
	for _, a := range g.Adjustments {
		for _, kind := range a.Kinds {
			switch number, hasPlace := d.kinds.numbers[kind]; {
			case !hasPlace:
			case a.Includes:
				anywhere[number] |= a.Supertypes
			case a.Places == nil && a.Within == 0:
				anywhere[number] &^= a.Supertypes
			}
		}
	}
	for at, supertypes := range d.places {
		in := d.slots.all[at.slot]
		p := Place{in.parent, d.kinds.all[at.kind], in.field}
		for i := range g.Adjustments {
			switch a := &g.Adjustments[i]; {
			case !a.covers(p, supertypes):
			case a.Includes:
				supertypes |= a.Supertypes & anywhere[at.kind]
			default:
				supertypes &^= a.Supertypes
			}
		}
		if !yield(p, supertypes) {
			return
		}
	}
}

// MakesRoot reports whether a start rule is one node, which is then the root. Otherwise a root of its name holds what it gives.
func (r *Rule) MakesRoot() bool { return r.Body.Op == Node && r.Body.Kind == Kind{r.Name, true} }

// A numbering gives each value a number, from 0. A large grammar has ten thousand places, which are small as numbers.
type numbering[T comparable] struct {
	all     []T
	numbers map[T]int32
}

func (n *numbering[T]) of(value T) int32 {
	number, known := n.numbers[value]
	if !known {
		number = int32(len(n.all))
		n.all, n.numbers[value] = append(n.all, value), number
	}
	return number
}

// A slot is a field of a kind of parent.
type slot struct {
	parent Kind
	field  string
}

type numberedPlace struct{ slot, kind int32 }

// A visit is an expression that is derived in a slot, through some supertypes.
type visit struct {
	expr       *Expr
	slot       int32
	supertypes uint32
}

type deriver struct {
	*Grammar
	slots   numbering[slot]
	kinds   numbering[Kind]
	places  map[numberedPlace]uint32 // the supertypes on all the ways in which the rules give a node the place
	seen    map[visit]bool           // of the bodies of rules
	entered map[*Expr]bool           // of the nodes
}

func (g *Grammar) derive() *deriver {
	d := &deriver{Grammar: g, places: map[numberedPlace]uint32{}, seen: map[visit]bool{}, entered: map[*Expr]bool{}}
	d.slots.numbers, d.kinds.numbers = map[slot]int32{}, map[Kind]int32{}
	var top slot
	if !g.Rules[0].MakesRoot() {
		top.parent = Kind{g.Rules[0].Name, true}
	}
	d.call(g.Rules[0], d.slots.of(top), 0)
	for _, r := range slices.Concat(g.TriviaRules, g.Bodies) {
		d.call(r, d.slots.of(slot{}), 0)
	}
	return d
}

func (d *deriver) call(r *Rule, slot int32, supertypes uint32) {
	if v := (visit{r.Body, slot, supertypes | cmp.Or(r.Origin, r).Supertypes}); !d.seen[v] {
		d.seen[v] = true
		d.walk(v)
	}
}

func (d *deriver) walk(v visit) {
	e := v.expr
	if e.Kind.Name != "" {
		d.places[numberedPlace{v.slot, d.kinds.of(e.Kind)}] |= v.supertypes
	}
	switch e.Op {
	case And, Not:
		return
	case Call:
		d.call(e.Rule, v.slot, v.supertypes)
		return
	case Heredocs:
		for _, body := range d.Bodies {
			d.call(body, v.slot, v.supertypes)
		}
	case Field:
		v.slot = d.slots.of(slot{d.slots.all[v.slot].parent, e.Name})
	case Node, Fold:
		if e.Kind.Name == "" {
			break
		}
		if d.entered[e] {
			return
		}
		v, d.entered[e] = visit{slot: d.slots.of(slot{parent: e.Kind})}, true
		if e.Op == Fold {
			d.call(e.Rule, d.slots.of(slot{e.Kind, e.Name}), 0)
		}
	default:
	}
	for _, v.expr = range e.Subs {
		d.walk(v)
	}
}
