package highlight

// This file holds a view, and carries it across edits.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/coppice-parser/coppice/highlight/internal/injection"
	"github.com/coppice-parser/coppice/highlight/internal/locals"
	"github.com/coppice-parser/coppice/highlight/internal/names"
	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/highlight/internal/regions"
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
	last       *revision   // nil if all of the text is new
	preloaded  atomic.Bool // the languages of its first injections
	injections injection.Cache[View]
	regions    regions.Cache
	names      names.Index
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
	next.injections.Continue(&v.injections, edits)
	next.names.Continue(&v.names, edits, doc)
	return next, nil
}

// clamp returns the nearest offset that is in the text.
func (v *View) clamp(offset int) int { return min(max(offset, 0), v.doc.Text().Len()) }

// sizeOf returns the bytes of the text in r.
func (v *View) sizeOf(r text.Range) int { return v.clamp(r.End) - v.clamp(r.Start) }

// widen returns r with one more byte at either end, as far as the text goes.
func (v *View) widen(r text.Range) text.Range {
	return ranges.Clamp(text.Range{Start: r.Start - 1, End: r.End + 1}, v.doc.Text().Len())
}

// colorQueries are the queries of a language that spans depend on. Any may be nil.
type colorQueries struct {
	lang                       *languages.Language
	highlights, injectionQuery *queries.Query
	locals                     locals.Query
	colors                     []bool // by the index of a capture of highlights
}

func colorQueriesOf(lang *languages.Language) (*colorQueries, error) {
	highlights, badHighlights := lang.Query("highlights")
	scopes, badLocals := lang.Query("locals")
	injections, badInjections := lang.Query("injections")
	if err := cmp.Or(badHighlights, badLocals, badInjections); err != nil {
		return nil, err
	}
	q := &colorQueries{lang: lang, highlights: highlights, injectionQuery: injections, locals: locals.NewQuery(scopes)}
	if highlights != nil {
		captures := highlights.CaptureNames()
		q.colors = make([]bool, len(captures))
		for i, name := range captures {
			q.colors[i] = isColor(name)
		}
	}
	return q, nil
}

func checkQueries(lang *languages.Language) error {
	_, err := colorQueriesOf(lang)
	return err
}

// A request is one call of a method of View, through all the injections that it enters.
type request struct {
	ctx       context.Context
	counted   queries.SearchOption
	work      int  // steps of queries
	parses    int  // injections parsed or edited
	reparsed  int  // the bytes that those read
	layered   bool // spans list all the captures over their text; see layer
	languages injection.Languages
	hosts     []*View // of the injection that is being worked on, outermost first
}

func newRequest(ctx context.Context) *request {
	rq := &request{ctx: ctx, languages: injection.Languages{Check: checkQueries}}
	rq.counted = queries.CountWork(&rq.work)
	return rq
}
