package names

// This file finds the definition that a name means.

import (
	"context"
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

	words   map[uint64]*word
	meaning map[place]place   // the symbol of each name that has been asked about, or nowhere
	bodies  map[place][]place // by symbol, the scopes that hold its members
	owners  int               // that are being resolved, one for the other
}

// Resolver returns a resolver for the tree that the table was made of.
func (t *Table) Resolver(ctx context.Context, root syntax.Node, counted queries.SearchOption) *Resolver {
	return &Resolver{
		Table: t, ctx: ctx, root: root, counted: counted,
		words: map[uint64]*word{}, meaning: map[place]place{}, bodies: map[place][]place{},
	}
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
	key := r.marks[p].key
	if w := r.words[key]; w != nil {
		return w
	}
	w := &word{defined: map[place][]place{}, symbols: map[place]place{}, externs: map[place]place{}}
	r.words[key] = w
	var definitions, assignments []place
	for i := range r.marks {
		if r.marks[i].key != key {
			continue
		}
		name := place(i)
		w.names = append(w.names, name)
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
	for v := range r.views(p, w.externs) {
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

// at returns the name that holds an offset, or else the one that ends there, or nowhere.
func (t *Table) at(offset int) place {
	after := sort.Search(len(t.marks), func(i int) bool { return int(t.marks[i].start) > offset })
	for p := place(after - 1); p > global; p-- {
		if !t.ruleOf(p).role.isName() {
			continue
		}
		if name := t.marks[p].name(); name.End < offset {
			break
		} else if name.Start <= offset {
			return p
		}
	}
	return nowhere
}
