package names

// This file holds what a resolver can be asked.

import (
	"cmp"
	"slices"

	"github.com/coppice-parser/coppice/text"
)

// A Name is one name in the text.
type Name struct {
	text.Range
	place place
}

// At returns the name that holds an offset, or else the one that ends there.
func (r *Resolver) At(offset int) (Name, bool) {
	p := r.at(offset)
	if p == nowhere {
		return Name{}, false
	}
	return r.nameOf(p), true
}

func (t *Table) nameOf(p place) Name { return Name{t.mark(p).name(), p} }

func (r *Resolver) text(p place) string {
	name := r.mark(p).name()
	return r.root.Tree().Text().Slice(name.Start, name.End)
}

// Err returns the error that made any answer so far incomplete.
func (r *Resolver) Err() error { return cmp.Or(r.err, r.ctx.Err()) }

// Definitions returns where a name is defined: at one place, or at each overload of a function.
func (r *Resolver) Definitions(n Name) (list []text.Range) {
	symbol := r.symbol(n.place)
	if symbol == nowhere {
		return nil
	}
	all := r.definitionsOf(symbol)
	if full := slices.DeleteFunc(slices.Clone(all), func(d place) bool { return r.ruleOf(d).forward }); len(full) > 0 {
		all = full
	}
	for i, d := range all {
		if i == 0 || r.ruleOf(d).isCallable() && r.ruleOf(all[0]).isCallable() {
			list = append(list, r.mark(d).name())
		}
	}
	return list
}

func (r *Resolver) definitionsOf(symbol place) (list []place) {
	w := r.wordOf(symbol)
	for _, p := range w.names {
		if s, ok := w.symbols[p]; ok && s == symbol {
			list = append(list, p)
		}
	}
	return list
}

// Occurrences returns the names that mean what n does, in order. If n has no definition, they are
// the other references with its spelling that have none. A member that is not resolved has only itself.
func (r *Resolver) Occurrences(n Name) (list []Name) {
	symbol := r.symbol(n.place)
	if symbol == nowhere && r.ruleOf(n.place).role == memberRole {
		return []Name{n}
	}
	for _, p := range r.wordOf(n.place).names {
		if r.ctx.Err() != nil {
			break
		}
		if symbol == nowhere && (r.ruleOf(p).role == memberRole || !r.sharesNamespace(p, n.place)) {
			continue
		}
		if r.symbol(p) == symbol {
			list = append(list, r.nameOf(p))
		}
	}
	return list
}

// A Candidate is a name that could be written at some place.
type Candidate struct{ Text, Kind string }

// Candidates returns the definitions that could be meant in the place of n and whose
// text is wanted: the innermost scope's first, and each spelling once. But for labels, it takes
// no account of namespaces, since half-typed text is often parsed as something else.
func (r *Resolver) Candidates(n Name, wanted func(string) bool) (list []Candidate) {
	rule := r.ruleOf(n.place)
	if rule.role == definitionRole && rule.kind != "var" && !rule.assigns {
		return nil // it is a new name; a variable may be the start of an assignment
	}
	views, order := map[place]view{}, []place{}
	for v := range r.views(n.place, nil) {
		if _, ok := views[v.scope]; !ok {
			views[v.scope], order = v, append(order, v.scope)
		}
	}
	seen, count := map[place][]place{}, 0
	for d, m := range r.from(global) {
		if of := &r.list[m.rule]; of.role != definitionRole || d == n.place || (of.kind == "label") != (rule.kind == "label") {
			continue
		}
		if v, ok := views[r.home(d)]; ok && r.sees(v, d) && (v.how != asMember || r.isMember(d)) && wanted(r.text(d)) {
			seen[v.scope], count = append(seen[v.scope], d), count+1
		}
	}
	list = make([]Candidate, 0, count)
	taken := make(map[uint64]bool, count)
	for _, scope := range order {
		for _, d := range seen[scope] {
			if key := r.mark(d).key; !taken[key] {
				taken[key], list = true, append(list, Candidate{r.text(d), cmp.Or(r.ruleOf(d).kind, "var")})
			}
		}
	}
	return list
}
