package structured

// This file reads @include and @exclude, which say where a node counts as a
// supertype when the rules alone would say otherwise.

import (
	"maps"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/notation"
)

// supertypeBit returns the bit of the supertype that an argument names, or 0.
func (r *resolver) supertypeBit(arg *notation.Expr) uint32 {
	if i := slices.IndexFunc(r.grammar.Supertypes, func(s *ir.Rule) bool { return s.Name == arg.Text }); i >= 0 && arg.Op == notation.Name {
		return 1 << i
	}
	return 0
}

func (r *resolver) declareAdjustment(d notation.Declaration) {
	a := ir.Adjustment{Span: d.Span, Includes: d.Name == "include"}
	subjects, places := d.Args, []*notation.Expr(nil)
	in := slices.IndexFunc(d.Args, func(arg *notation.Expr) bool { return arg.Op == notation.Name && arg.Text == "in" })
	if in >= 0 {
		subjects, places = d.Args[:in], d.Args[in+1:]
	}
	for _, arg := range subjects {
		if bit := r.supertypeBit(arg); bit != 0 {
			a.Supertypes |= bit
		} else {
			a.Kinds = append(a.Kinds, ir.Kind{Name: arg.Text, Named: arg.Op == notation.Name})
		}
	}
	for _, arg := range places {
		switch bit := r.supertypeBit(arg); {
		case bit != 0:
			a.Within |= bit
		case arg.Op == notation.Literal:
			parent, field, hasField := strings.Cut(arg.Text, ".")
			a.Places = append(a.Places, ir.PlacePattern{Parent: parent, Field: field, AnyField: !hasField})
		default:
			panic(arg.Span.Errorf(`this must be a supertype, or a place such as "assignment.left"`))
		}
	}
	if a.Supertypes == 0 || len(places) == 0 && (in >= 0 || a.Includes || a.Kinds == nil) {
		panic(d.Span.Errorf(`@%s takes rules of an earlier @supertypes, kinds and places, as in @%[1]s _value name in "entry.key" ;`, d.Name))
	}
	r.grammar.Adjustments = append(r.grammar.Adjustments, a)
}

// checkAdjustments reports the kinds and fields in a file's own adjustments that no node has.
// Those of a grammar that it extends may speak of rules that it has replaced.
func (r *resolver) checkAdjustments(own *notation.Source) {
	isOwn := func(a ir.Adjustment) bool { return a.Span.Source == own }
	if !slices.ContainsFunc(r.grammar.Adjustments, isOwn) {
		return
	}
	kinds, fields := map[string]bool{r.grammar.Rules[0].Name: true}, map[string]bool{"": true}
	for _, rule := range r.grammar.Rules {
		rule.Body.Walk(func(e *ir.Expr) {
			kinds[e.Kind.Name] = true
			if e.Op == ir.Field || e.Op == ir.Fold {
				fields[e.Name] = true
			}
		})
	}
	for _, a := range r.grammar.Adjustments {
		check := func(what, name string, known map[string]bool) {
			if !known[name] && isOwn(a) {
				r.faults = append(r.faults, a.Span.Errorf("no node has the %s %s%s", what, name, suggest(name, slices.Collect(maps.Keys(known)))))
			}
		}
		for _, kind := range a.Kinds {
			check("kind", kind.Name, kinds)
		}
		for _, place := range a.Places {
			check("kind", place.Parent, kinds)
			check("field", place.Field, fields)
		}
	}
}
