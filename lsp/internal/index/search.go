package index

// This file finds the symbols that best fit what the user has typed.

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"
)

// A Hit is a symbol that was found.
type Hit struct {
	*Symbol
	Path string
}

// A fit is how well a name fits a query. The lower the better.
type fit uint8

const (
	exact fit = iota
	sameLetters
	prefix
	substring
	scattered // it has the query's letters in order
	none
)

func fitOf(name, query, lowerQuery string) fit {
	lower := strings.ToLower(name)
	switch {
	case name == query:
		return exact
	case lower == lowerQuery:
		return sameLetters
	case strings.HasPrefix(lower, lowerQuery):
		return prefix
	case strings.Contains(lower, lowerQuery):
		return substring
	}
	for _, r := range lowerQuery {
		i := strings.IndexRune(lower, r)
		if i < 0 {
			return none
		}
		_, width := utf8.DecodeRuneInString(lower[i:])
		lower = lower[i+width:]
	}
	return scattered
}

// Search returns up to limit symbols that fit a query, the best first. The
// symbols in open, which are by path, stand in for those of the files on disk.
func (x *Index) Search(query string, open map[string][]Symbol, limit int) (hits []Hit) {
	all := map[string][]Symbol{}
	x.mu.Lock()
	for path, f := range x.files {
		all[path] = f.symbols
	}
	x.mu.Unlock()
	maps.Copy(all, open)
	var byFit [none][]Hit
	lowerQuery := strings.ToLower(query)
	for _, path := range slices.Sorted(maps.Keys(all)) {
		for i := range all[path] {
			f := fitOf(all[path][i].Name, query, lowerQuery)
			if f == none {
				continue
			}
			byFit[f] = append(byFit[f], Hit{&all[path][i], path})
			if len(byFit[f]) > 2*limit { // so that memory does not grow with the workspace
				byFit[f] = shortest(byFit[f], limit)
			}
		}
	}
	for _, group := range byFit {
		hits = append(hits, shortest(group, limit-len(hits))...)
	}
	return hits
}

// shortest sorts hits by the length of their names, and returns up to n of the first.
func shortest(hits []Hit, n int) []Hit {
	slices.SortStableFunc(hits, func(a, b Hit) int { return cmp.Compare(len(a.Name), len(b.Name)) })
	return hits[:min(len(hits), n)]
}
