package names

// This file finds the definition that a name means.

import (
	"context"
	"iter"
	"slices"
	"sort"

	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
)

// A Resolver answers questions about the names of one tree, for one goroutine.
// A symbol is what several names can mean. It is known by the place of its first definition.
type Resolver struct {
	*Table
	ctx     context.Context
	root    syntax.Node
	counted queries.SearchOption
	err     error // the first from a search or the context

	openers map[place][]place // by scope, its names with local.opens
	words   map[uint64]*word
	meaning map[place]place   // the symbol of each name that has been asked about, or nowhere
	bodies  map[place][]place // by symbol, the scopes that hold its members
	members map[memberKey]place
	byKey   map[uint64][]place // all the names, once many words have been asked for
	owners  int                // that are being resolved, one for the other
}

// Resolver returns a resolver for the tree that the table was made of.
func (t *Table) Resolver(ctx context.Context, root syntax.Node, counted queries.SearchOption) *Resolver {
	r := &Resolver{
		Table: t, ctx: ctx, root: root, counted: counted, openers: map[place][]place{},
		words: map[uint64]*word{}, meaning: map[place]place{}, bodies: map[place][]place{}, members: map[memberKey]place{},
	}
	for page := range t.pages {
		for _, i := range t.pages[page].openers {
			scope := t.scopeOf(placeOf(page, i))
			r.openers[scope] = append(r.openers[scope], placeOf(page, i))
		}
	}
	return r
}

// A word is all the names with one spelling.
type word struct {
	names   []place
	namers  []place           // those that name a scope
	defined map[place][]place // by scope, in order
	symbols map[place]place   // by definition
	externs map[place]place   // by scope, the scope to go on in
}

func (r *Resolver) wordOf(p place) *word {
	key := r.mark(p).key
	if w := r.words[key]; w != nil {
		return w
	}
	w := &word{names: r.spelt(key), defined: map[place][]place{}, symbols: map[place]place{}, externs: map[place]place{}}
	r.words[key] = w
	var definitions, assignments []place
	for _, name := range w.names {
		if r.ruleOf(name).namesScope {
			w.namers = append(w.namers, name)
		}
		switch rule := r.ruleOf(name); {
		case rule.role == definitionRole:
			definitions = append(definitions, name)
		case rule.role == externRole && r.scopeOf(name) != global && rule.in == "":
			w.externs[r.scopeOf(name)] = r.scopeOf(r.scopeOf(name))
		case rule.role == externRole && r.scopeOf(name) != r.home(name):
			w.externs[r.scopeOf(name)] = r.home(name)
		}
	}
	for _, d := range definitions {
		if _, extern := w.externs[r.home(d)]; extern || r.ruleOf(d).assigns {
			assignments = append(assignments, d)
		} else {
			r.define(w, d, r.home(d))
		}
	}
	for _, d := range assignments {
		if r.find(w, d) != nowhere {
			continue
		}
		scope := r.home(d)
		if outer, extern := w.externs[scope]; extern {
			scope = outer
		}
		r.define(w, d, scope)
	}
	return w
}

// maxScans is how many searches of the whole table cost about as much as sorting it by spelling.
const maxScans = 16

// spelt returns the names that have a key, in order.
func (r *Resolver) spelt(key uint64) (names []place) {
	if len(r.words) < maxScans {
		for p, m := range r.from(global) {
			if m.key == key {
				names = append(names, p)
			}
		}
		return names
	}
	if r.byKey == nil {
		r.byKey = map[uint64][]place{}
		for p, m := range r.from(global) {
			r.byKey[m.key] = append(r.byKey[m.key], p)
		}
	}
	return r.byKey[key]
}

// home returns the scope that a definition goes in, or in which the search for any other name starts.
func (r *Resolver) home(p place) place {
	scope, in := r.scopeOf(p), r.ruleOf(p).in
	switch {
	case in == "" || in == "local" || scope == global:
		return scope
	case in == parentScope:
		return r.scopeOf(scope)
	case r.ruleOf(p).namesScope:
		scope = r.scopeOf(scope) // a name never goes in the scope that it names
	}
	for scope != global && (in == globalScope || !slices.Contains(r.ruleOf(scope).labels, in)) {
		scope = r.scopeOf(scope)
	}
	return scope
}

func (r *Resolver) define(w *word, d, scope place) {
	others := w.defined[scope]
	w.symbols[d] = d
	if rule := r.ruleOf(d); !rule.shadows {
		for _, other := range slices.Backward(others) {
			if r.ruleOf(other).spaces&rule.spaces != 0 {
				w.symbols[d] = w.symbols[other]
				break
			}
		}
	}
	i, _ := slices.BinarySearch(others, d)
	w.defined[scope] = slices.Insert(others, i, d)
}

// symbol returns what a name means, or nowhere.
func (r *Resolver) symbol(p place) place {
	w := r.wordOf(p)
	if s, ok := w.symbols[p]; ok {
		return s
	}
	s, ok := r.meaning[p]
	if !ok {
		r.meaning[p] = nowhere // a class that extends itself ends here
		s = r.find(w, p)
		r.meaning[p] = s
	}
	return s
}

// find looks for the symbol of a name among the definitions of its word.
func (r *Resolver) find(w *word, p place) place {
	if len(w.defined) == 0 {
		return nowhere
	}
	if r.ruleOf(p).role != memberRole {
		return r.findIn(w, r.views(p, w.externs))
	}
	holders := r.holders(p)
	if len(holders) == 0 {
		return nowhere
	}
	// A type may have thousands of scopes, one for each method, and as many uses of one member.
	key := memberKey{w, holders[0], len(holders), r.ruleOf(p).spaces}
	if _, ok := r.members[key]; !ok {
		r.members[key] = r.findIn(w, r.viewMembers(p, holders))
	}
	return r.members[key]
}

// A memberKey is all that the meaning of a member depends on.
type memberKey struct {
	word    *word
	first   place // of its holders
	holders int
	spaces  namespaces
}

func (r *Resolver) findIn(w *word, views iter.Seq[view]) place {
	for v := range views {
		if d := r.pick(w.defined[v.scope], v); d != nowhere {
			return w.symbols[d]
		}
	}
	return nowhere
}

// pick returns the one of a scope's definitions that is seen: the nearest before the name, or else the first after it.
func (r *Resolver) pick(definitions []place, v view) place {
	before := sort.Search(len(definitions), func(i int) bool { return definitions[i] >= v.name })
	for _, d := range slices.Backward(definitions[:before]) {
		if r.sees(v, d) && r.sharesNamespace(v.name, d) {
			return d
		}
	}
	for _, d := range definitions[before:] {
		if r.sees(v, d) && r.sharesNamespace(v.name, d) {
			return d
		}
	}
	return nowhere
}

func (t *Table) sharesNamespace(a, b place) bool { return t.ruleOf(a).spaces&t.ruleOf(b).spaces != 0 }
