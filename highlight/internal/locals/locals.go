// Package locals finds which names in a range of a tree have a definition, and
// which, by the captures of locals.scm. It runs that one query and reads the
// text. It paints nothing: the colour of a definition is the caller's to find.
package locals

import (
	"context"

	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
)

// A Query is a language's locals.scm, with the meaning of its captures. The zero Query defines nothing.
type Query struct {
	*queries.Query
	roles          []Role // by the index of a capture
	defines        bool   // it has definitions
	lendsOutermost bool   // one in the outermost scope can lend its colour
}

// NewQuery gives meaning to the captures of q, which may be nil.
func NewQuery(q *queries.Query) Query {
	l := Query{Query: q}
	if q == nil {
		return l
	}
	names := q.CaptureNames()
	l.roles = make([]Role, len(names))
	for i, name := range names {
		role := roleOf(name)
		l.roles[i] = role
		l.defines = l.defines || role.kind == definitionRole
		l.lendsOutermost = l.lendsOutermost || role.Lends && role.Color != parameterColor
	}
	return l
}

// IsName reports whether a capture of the query is a reference or a definition.
func (q *Query) IsName(c queries.Capture) bool {
	kind := q.roles[c.Index].kind
	return kind == referenceRole || kind == definitionRole
}

// A Tree is a tree whose names are being looked up, by one goroutine.
type Tree struct {
	Query   *Query
	Root    syntax.Node
	Context context.Context
	Counted queries.SearchOption // is given to every search
	Err     error                // the first from a search inside another
}

// Fail keeps an error, unless there is one already.
func (t *Tree) Fail(err error) {
	if t.Err == nil {
		t.Err = err
	}
}
