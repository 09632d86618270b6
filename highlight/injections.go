package highlight

// This file parses and paints embedded languages. Each injection has a view of its own.

import (
	"errors"
	"slices"
	"sort"

	"github.com/coppice-parser/coppice/highlight/internal/injection"
	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/textdiff"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/text"
)

// sites returns the matches of injections.scm that have a capture in r, outer ones first.
func (v *View) sites(rq *request, r text.Range) ([]injection.Site, error) {
	sites, err := injection.Sites(v.doc.Text(), v.injectionQuery.Matches(rq.ctx, v.doc.Root(), r, rq.counted))
	if err != nil {
		return nil, err
	}
	if len(sites) > 1 && v.last == nil && !v.preloaded.Load() {
		v.preloaded.Store(true)
		rq.languages.Preload(sites, v.lang)
	}
	var parent *languages.Language
	if len(rq.hosts) > 0 {
		parent = rq.hosts[len(rq.hosts)-1].lang
	}
	rq.languages.Assign(sites, v.lang, parent)
	return sites, nil
}

// A placement is an injection, seen through the content node that led to it.
type placement struct {
	*injection.Injection[View]
	content text.Range
	shared  bool // other content nodes lead to it too, perhaps thousands, so it is searched once for all
}

// injected returns the injections in r whose language is wanted, outer ones first.
func (v *View) injected(rq *request, r text.Range, wanted func(*languages.Language) bool) ([]placement, error) {
	if v.injectionQuery == nil || len(rq.hosts) >= injection.MaxDepth {
		return nil, nil
	}
	sites, err := v.sites(rq, r)
	if err != nil {
		return nil, err
	}
	var placed []placement
	for _, c := range injection.Claims(sites, r) {
		if !wanted(c.Language) {
			continue
		}
		in, err := v.inject(rq, c.Site)
		if err != nil {
			return nil, err
		}
		if in.View != nil {
			placed = append(placed, placement{in, c.Node.Range(), len(c.Content) > 1 || c.Combined()})
		}
	}
	return placed, nil
}

// inject returns the parsed injection of a site.
func (v *View) inject(rq *request, s injection.Site) (in *injection.Injection[View], err error) {
	if in := v.injections.Get(s); in != nil {
		return in, nil
	}
	var all []injection.Site
	if s.Combined() {
		all, err = v.sites(rq, v.doc.Root().Range())
		if err != nil {
			return nil, err
		}
	}
	in = &injection.Injection[View]{Pieces: s.Pieces(all)}
	in.View, err = rq.parse(s.Language, in.Text(v.doc.Text()), v.injections.Earlier(s))
	if err != nil {
		return nil, err
	}
	v.injections.Put(s, in)
	return in, nil
}

// parse returns a view of src, by way of base if there is one. It is nil for a
// text that is empty or passes a limit.
func (rq *request) parse(lang *languages.Language, src string, base *View) (view *View, err error) {
	switch {
	case src == "":
		return nil, nil
	case base == nil:
		var doc *incremental.Document
		doc, err = incremental.ParseRope(rq.ctx, lang.Grammar(), text.FromString(src))
		if err == nil {
			view, err = New(lang, doc)
		}
	default:
		edit := textdiff.Edit(base.doc.Text().String(), src)
		if edit.Start == edit.End && edit.Text == "" {
			return base, nil
		}
		view, err = base.Edit(rq.ctx, edit)
	}
	if limit := (*pegll.LimitError)(nil); errors.As(err, &limit) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	rq.parses++
	rq.reparsed += view.doc.Stats().Reparsed
	return view, nil
}

func anyLanguage(*languages.Language) bool { return true }

// hasQuery returns a test of whether a language has a query file of some kind.
func hasQuery(kind string) func(*languages.Language) bool {
	return func(lang *languages.Language) bool {
		q, err := lang.Query(kind)
		return q != nil && err == nil
	}
}

// enter makes v the host of the work that follows, until the result is called.
func (rq *request) enter(v *View) (leave func()) {
	rq.hosts = append(rq.hosts, v)
	return func() { rq.hosts = rq.hosts[:len(rq.hosts)-1] }
}

// paintInjections adds the spans of the injections in r to coats.
func (v *View) paintInjections(rq *request, r text.Range, coats []Span) ([]Span, error) {
	placed, err := v.injected(rq, r, anyLanguage)
	if err != nil {
		return nil, err
	}
	defer rq.enter(v)()
	painted := map[*injection.Injection[View]][]Span{}
	for _, in := range placed {
		content := in.InwardRange(ranges.Intersect(r, in.content))
		spans, known := painted[in.Injection]
		if !known {
			if spans, err = in.View.spans(rq, in.InwardRange(r)); err != nil {
				return nil, err
			}
		}
		if in.shared {
			painted[in.Injection] = spans
		}
		first := sort.Search(len(spans), func(i int) bool { return spans[i].End > content.Start })
		for _, span := range spans[first:] {
			shown := ranges.Intersect(text.Range{Start: span.Start, End: span.End}, content)
			if ranges.IsEmpty(shown) {
				break
			}
			for part := range in.OutwardParts(shown) {
				coats = appendCoat(coats, part, span.Capture, rq.layered)
			}
		}
	}
	return coats, nil
}

// injectionAt returns the innermost injection of v that holds the byte at offset.
func (v *View) injectionAt(rq *request, offset int) *injection.Injection[View] {
	here := text.Range{Start: offset, End: offset + 1}
	if offset < 0 {
		return nil
	}
	placed, _ := v.injected(rq, here, anyLanguage) // past a limit, the host answers
	for _, in := range slices.Backward(placed) {
		if !ranges.IsEmpty(in.InwardRange(here)) {
			return in.Injection
		}
	}
	return nil
}
