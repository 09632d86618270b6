package highlight

// This file holds a view, and carries it across edits.

import (
	"context"
	"errors"
	"fmt"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/text"
)

// A View is a document as an editor shows it. It is immutable, safe to share
// between goroutines, and keeps no earlier version of its document alive.
type View struct {
	*colorQueries
	doc        *incremental.Document
	last       *revision // nil if all of the text is new
	injections injectionCache
	regions    regionCache
}

// New returns a view of a document that was parsed with the language's grammar.
// It fails if the language's highlights, locals or injections cannot be read.
func New(lang *languages.Language, doc *incremental.Document) (*View, error) {
	if lang == nil || doc == nil {
		return nil, errors.New("a view needs a language and a document")
	}
	if doc.Grammar() != lang.Grammar() {
		return nil, fmt.Errorf("the document was not parsed with the grammar of the language %s", lang.Name())
	}
	q, err := colorQueriesOf(lang)
	if err != nil {
		return nil, err
	}
	return &View{colorQueries: q, doc: doc}, nil
}

// Document returns the document that v shows.
func (v *View) Document() *incremental.Document { return v.doc }

// Edit applies edits as [incremental.Document.Edit] does, and leaves v valid. It
// runs no query, and an injection is parsed again only when it is next needed.
func (v *View) Edit(ctx context.Context, edits ...text.Edit) (*View, error) {
	doc, err := v.doc.Edit(ctx, edits...)
	if err != nil {
		return nil, err
	}
	var changes reuse.Changes
	for _, e := range edits {
		changes = changes.With(e)
	}
	next := &View{colorQueries: v.colorQueries, doc: doc, last: newRevision(v.doc.Text(), changes)}
	next.injections.earlier = v.injections.carry(edits)
	return next, nil
}

// colorQueries are the queries of a language that spans depend on. Any may be nil.
type colorQueries struct {
	lang                               *languages.Language
	highlights, locals, injectionQuery *queries.Query
	roles                              []role // by the index of a capture of locals
	colors                             []bool // by the index of a capture of highlights
	defines                            bool   // locals has definitions
	lendsOutermost                     bool   // one in the outermost scope can lend its colour
}

func colorQueriesOf(lang *languages.Language) (q *colorQueries, err error) {
	q = &colorQueries{lang: lang}
	if q.highlights, err = lang.Query("highlights"); err != nil {
		return nil, err
	}
	if q.locals, err = lang.Query("locals"); err != nil {
		return nil, err
	}
	if q.highlights != nil {
		names := q.highlights.CaptureNames()
		q.colors = make([]bool, len(names))
		for i, name := range names {
			q.colors[i] = isColor(name)
		}
	}
	q.roles = rolesOf(q.locals)
	for _, role := range q.roles {
		q.defines = q.defines || role.kind == definitionRole
		q.lendsOutermost = q.lendsOutermost || role.lends && role.color != parameterColor
	}
	q.injectionQuery, err = lang.Query("injections")
	return q, err
}

// A request is one call of a method of View, through all the injections that it enters.
type request struct {
	ctx       context.Context
	counted   queries.SearchOption
	work      int // steps of queries
	parses    int // injections parsed or edited
	reparsed  int // the bytes that those read
	languages map[string]*languages.Language
	hosts     []*View // of the injection that is being worked on, outermost first
}

func newRequest(ctx context.Context) *request {
	rq := &request{ctx: ctx}
	rq.counted = queries.CountWork(&rq.work)
	return rq
}

func overlap(a, b text.Range) bool { return a.Start < b.End && b.Start < a.End }

func intersect(a, b text.Range) text.Range {
	return text.Range{Start: max(a.Start, b.Start), End: min(a.End, b.End)}
}

func isEmpty(r text.Range) bool { return r.Start >= r.End }

// extent returns the text of a capture. #offset! can only narrow it, because a
// search finds nodes, and must find the same for any range.
func extent(c queries.Capture) text.Range { return intersect(c.Range, c.Node.Range()) }
