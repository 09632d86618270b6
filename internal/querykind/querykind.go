// Package querykind lists the kinds of query file that a language can have. It may touch compiled queries, and opens no file.
package querykind

import "github.com/coppice-parser/coppice/queries"

// Highlights is the kind of a query file whose name says nothing else.
const Highlights = "highlights"

// All has every kind. Do not change it.
var All = []string{Highlights, "locals", "folds", "tags", "injections", "indents", "textobjects", "names"}

// Warnings loads a query of each kind, and returns the mistakes whose patterns were dropped.
// It fails for a file that cannot be read.
func Warnings(load func(kind string) (*queries.Query, error)) (warnings []string, err error) {
	for _, kind := range All {
		q, err := load(kind)
		if err != nil {
			return warnings, err
		}
		if q == nil {
			continue
		}
		for _, warning := range q.Warnings() {
			warnings = append(warnings, warning.Error())
		}
	}
	return warnings, nil
}
