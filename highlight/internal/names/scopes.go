package names

// This file says which scopes a name looks in, and which of their definitions it sees.

import (
	"iter"
)

// A view is one scope, as a name sees it.
type view struct {
	name, scope place
	how         reach
	values      []place // the values and initializers between the name and the scope
}

// A reach is how a name comes to see a scope.
type reach uint8

const (
	own      reach = iota // it lies in the scope
	around                // it lies in a scope inside it
	opened                // a scope around it opens this one, as a class does its superclass
	asMember              // it follows a value or a type that has the scope's members
)

// views yields the scopes that a name looks in, in order. From a scope in externs it goes straight on to another.
func (r *Resolver) views(p place, externs map[place]place) iter.Seq[view] {
	return func(yield func(view) bool) {
		rule := r.ruleOf(p)
		if rule.role == memberRole || rule.onlyMember {
			r.viewMembers(p, r.holders(p))(yield)
			return
		}
		scope, values := r.climb(p, []place{})
		if rule.role != definitionRole && rule.in != "" {
			scope = r.home(p)
		}
		for how := own; scope != nowhere; how = around {
			if outer, ok := externs[scope]; ok {
				scope = outer
				continue
			}
			if !r.viewScope(view{name: p, scope: scope, how: how, values: values}, yield) || r.ruleOf(scope).closed {
				return
			}
			scope, values = r.climb(scope, values)
		}
	}
}

// viewMembers yields a view of each scope that holds a member, and of those that they open.
func (r *Resolver) viewMembers(p place, holders []place) iter.Seq[view] {
	return func(yield func(view) bool) {
		for _, scope := range r.withOpened(holders) {
			if !yield(view{name: p, scope: scope, how: asMember}) {
				return
			}
		}
	}
}

// viewScope yields a view, and then one of each scope that is opened in it.
func (r *Resolver) viewScope(v view, yield func(view) bool) bool {
	if !yield(v) {
		return false
	}
	if len(r.openers[v.scope]) == 0 || r.ruleOf(v.name).opens && r.scopeOf(v.name) == v.scope {
		return true
	}
	for _, scope := range r.withOpened([]place{v.scope})[1:] {
		if !yield(view{name: v.name, scope: scope, how: opened}) {
			return false
		}
	}
	return true
}

// sees reports whether a definition of a view's scope can be what its name means, namespaces aside.
func (r *Resolver) sees(v view, d place) bool {
	rule := r.ruleOf(d)
	switch {
	case v.how == asMember: // in a namespace of its own, as the name of an argument is, it may mean any
		return r.isMember(d) || r.ruleOf(v.name).spaces&defaultNamespace == 0
	case rule.onlyMember, v.how != own && r.ruleOf(v.scope).private && rule.kind != "parameter":
		return false
	case v.how == opened:
		return r.isMember(d)
	}
	hoisted := r.isHoisted(d, v.scope)
	for _, p := range v.values {
		value, hides := r.ruleOf(p), !hoisted
		if value.role == valueRole {
			hides = value.pattern == rule.pattern
		}
		if extent := r.mark(p).extent(); hides && extent.Start <= int(r.mark(d).start) && int(r.mark(d).end) <= extent.End {
			return false
		}
	}
	return hoisted || d < v.name
}

// isHoisted reports whether a definition is seen before its place in a scope.
func (t *Table) isHoisted(d, scope place) bool {
	rule := t.ruleOf(d)
	switch {
	case rule.hoisted != unset:
		return rule.hoisted == on
	case rule.shadows:
		return false
	case t.ruleOf(scope).hoisted != unset:
		return t.ruleOf(scope).hoisted == on
	}
	return scope == global || rule.isCallable() || rule.kind == "type"
}

// isCallable reports whether a definition is of a kind that may have overloads.
func (r *rule) isCallable() bool { return r.kind == "function" || r.kind == "method" }
