// Package generator writes a Go package for a grammar: its text, a function that
// parses with it, and a type for each kind of node. It reads the resolved grammar
// and returns source. It opens no file, and knows no machine.
package generator

// This file decides the types and their accessors.

import (
	"cmp"
	"maps"
	"slices"

	"github.com/coppice-parser/coppice/internal/ir"
)

// A model is what the package declares. Each list is in the order of the grammar's names.
type model struct {
	root              *nodeType
	kinds, supertypes []*nodeType
	fields, tokens    []constant
	constantOf        map[string]string // by field
}

type constant struct{ name, value string }

// A nodeType is the Go type of a kind or of a supertype.
type nodeType struct {
	name      string
	rule      string // as the grammar calls it
	constant  string // of a kind
	members   []*nodeType
	accessors []accessor
}

// An accessor gives the children in one field, or the named ones in none.
type accessor struct {
	name, field string
	result      *nodeType // nil for any node
	many        bool
	onlyNamed   bool
}

// A slot is one field of one kind of parent. The field "" has the children that are in none.
type slot struct{ parent, field string }

func newModel(g *ir.Grammar, kinds, fields []string) *model {
	m, places, scope := &model{constantOf: map[string]string{}}, maps.Collect(g.Subtypes), newPackageScope()
	byKind := map[string]*nodeType{}
	for _, kind := range slices.Sorted(slices.Values(kinds)) {
		byKind[kind] = &nodeType{name: scope.take(exported(kind), "Node"), rule: kind}
		m.kinds = append(m.kinds, byKind[kind])
	}
	m.root = byKind[g.Rules[0].Name]
	for i, rule := range g.Supertypes {
		if !slices.Contains(g.Supertypes[:i], rule) {
			t := &nodeType{name: scope.take(exported(rule.Name), "Supertype"), rule: rule.Name, members: membersOf(places, 1<<i, m.kinds)}
			m.supertypes = append(m.supertypes, t)
		}
	}
	for _, t := range m.kinds {
		t.constant = scope.take("Kind"+t.name, "Name")
	}
	for _, field := range slices.Sorted(slices.Values(fields)) {
		m.constantOf[field] = scope.take("Field"+exported(field), "Name")
		m.fields = append(m.fields, constant{m.constantOf[field], field})
	}
	children, tokens := childrenBySlot(places)
	for _, token := range tokens {
		m.tokens = append(m.tokens, constant{scope.take("Token"+tokenName(token), "Name"), token})
	}
	m.addAccessors(byKind, children, countChildren(g))
	return m
}

// membersOf returns the kinds that count as a supertype somewhere.
func membersOf(places map[ir.Place]uint32, bit uint32, kinds []*nodeType) []*nodeType {
	isMember := map[string]bool{}
	for p, supertypes := range places {
		isMember[p.Kind.Name] = isMember[p.Kind.Name] || p.Kind.Named && supertypes&bit != 0
	}
	return slices.DeleteFunc(slices.Clone(kinds), func(t *nodeType) bool { return !isMember[t.rule] })
}

// childrenBySlot returns the kinds that each slot can hold, and all the anonymous ones in order.
func childrenBySlot(places map[ir.Place]uint32) (children map[slot][]ir.Kind, tokens []string) {
	children = map[slot][]ir.Kind{}
	for p := range places {
		if p.Parent.Named {
			children[slot{p.Parent.Name, p.Field}] = append(children[slot{p.Parent.Name, p.Field}], p.Kind)
		}
		if !p.Kind.Named {
			tokens = append(tokens, p.Kind.Name)
		}
	}
	slices.Sort(tokens)
	return children, slices.Compact(tokens)
}

func (m *model) addAccessors(byKind map[string]*nodeType, children map[slot][]ir.Kind, counts map[string]tally) {
	scopes := map[string]scope{}
	// The field "" comes last, so that it yields a name to any other.
	slots := slices.SortedFunc(maps.Keys(children), func(a, b slot) int {
		return cmp.Or(cmp.Compare(a.parent, b.parent), cmp.Compare(min(len(b.field), 1), min(len(a.field), 1)), cmp.Compare(a.field, b.field))
	})
	for _, s := range slots {
		kinds, count := children[s], counts[s.parent][s.field]
		a := accessor{field: s.field, many: count.all > 1}
		// Beside named nodes, the tokens in a field are punctuation.
		a.onlyNamed = s.field == "" || a.many && count.named > 0
		if a.onlyNamed {
			kinds, a.many = slices.DeleteFunc(kinds, func(k ir.Kind) bool { return !k.Named }), count.named > 1
		}
		if byKind[s.parent] == nil || len(kinds) == 0 {
			continue
		}
		if scopes[s.parent] == nil {
			scopes[s.parent] = newMethodScope()
		}
		a.name, a.result = scopes[s.parent].take(a.wantedName(), "Field"), m.typeOf(kinds, byKind)
		byKind[s.parent].accessors = append(byKind[s.parent].accessors, a)
	}
}

func (a accessor) wantedName() string {
	switch {
	case a.field != "":
		return exported(a.field)
	case a.many:
		return "Contents"
	}
	return "Content"
}

// typeOf returns the narrowest type that has all the kinds, or nil.
func (m *model) typeOf(kinds []ir.Kind, byKind map[string]*nodeType) (narrowest *nodeType) {
	if len(kinds) == 1 && kinds[0].Named {
		return byKind[kinds[0].Name]
	}
	for _, t := range m.supertypes {
		isOutside := func(k ir.Kind) bool { return !k.Named || !slices.Contains(t.members, byKind[k.Name]) }
		if (narrowest == nil || len(t.members) < len(narrowest.members)) && !slices.ContainsFunc(kinds, isOutside) {
			narrowest = t
		}
	}
	return narrowest
}
