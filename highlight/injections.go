package highlight

// This file finds embedded languages. An injection is a document of its own,
// whose text is some pieces of its host's, put end to end.

import (
	"cmp"
	"slices"
	"sort"

	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

const (
	// maxInjectionDepth ends a language that injects itself. Deeper text keeps its host's colours.
	maxInjectionDepth = 8
	// maxOverlap is how many injections of one host may share a byte. With the
	// depth, it bounds how often that byte is parsed.
	maxOverlap = 2
)

// A site is a match of injections.scm.
type site struct {
	pattern *queries.Pattern
	content []queries.Capture
	name    string // of its language, if the match gives one
	named   bool
	lang    *languages.Language // nil if there is no such language
}

func (s site) has(property string) bool {
	value, ok := s.pattern.Property("injection." + property)
	return ok && value != "false"
}

// sites returns the matches that have a capture in r, outer ones first.
func (v *View) sites(rq *request, r text.Range) ([]site, error) {
	var found []site
	for m, err := range v.injectionQuery.Matches(rq.ctx, v.doc.Root(), r, rq.counted) {
		if err != nil {
			return nil, err
		}
		s := site{pattern: m.Pattern}
		for _, c := range m.Captures {
			if c.Name == "injection.content" || c.Name == "content" {
				s.content = append(s.content, c)
			}
		}
		if len(s.content) > 0 {
			s.name, s.named = v.languageName(m)
			found = append(found, s)
		}
	}
	v.preload(rq, found)
	for i := range found {
		found[i].lang = v.languageOf(rq, found[i])
	}
	return found, nil
}

// appendPieces adds the text of the site's content, less that of its children.
func (s site) appendPieces(pieces []text.Range) []text.Range {
	whole, unnamed := s.has("include-children"), s.has("include-unnamed-children")
	for _, c := range s.content {
		rest := extent(c)
		if !whole {
			for child := range c.Node.Children() {
				if overlap(child.Range(), rest) && (child.Named() || !unnamed) {
					pieces = append(pieces, text.Range{Start: rest.Start, End: child.Start()})
					rest.Start = child.End()
				}
			}
		}
		pieces = append(pieces, rest)
	}
	return pieces
}

// An injection is a parsed site, or all the sites of a combined pattern.
type injection struct {
	pieces []text.Range // in the host: in order, apart and not empty
	starts []int        // of each piece in the injected text
	view   *View        // nil if the text passes a limit of the parser
}

func newInjection(pieces []text.Range) *injection {
	in := &injection{pieces: reuse.Merge(slices.DeleteFunc(pieces, isEmpty))}
	length := 0
	for _, piece := range in.pieces {
		in.starts = append(in.starts, length)
		length += piece.End - piece.Start
	}
	return in
}

// inward returns the injected offset for one of the host. A gap goes to the start of the next piece.
func (in *injection) inward(offset int) int {
	i := sort.Search(len(in.pieces), func(i int) bool { return in.pieces[i].Start > offset }) - 1
	if i < 0 {
		return 0
	}
	return in.starts[i] + min(offset, in.pieces[i].End) - in.pieces[i].Start
}

func (in *injection) inwardRange(r text.Range) text.Range {
	return text.Range{Start: in.inward(r.Start), End: in.inward(r.End)}
}

// pieceAt returns the number of the piece that holds an injected byte.
func (in *injection) pieceAt(offset int) int { return sort.SearchInts(in.starts, offset+1) - 1 }

// outward returns the host's range from the first byte of r to its last.
func (in *injection) outward(r text.Range) text.Range {
	first, last := in.pieceAt(r.Start), in.pieceAt(max(r.Start, r.End-1))
	return text.Range{Start: in.pieces[first].Start + r.Start - in.starts[first], End: in.pieces[last].Start + r.End - in.starts[last]}
}

// A placement is an injection, seen through the content node that led to it.
type placement struct {
	*injection
	window text.Range
}

// injected returns the injections in r whose language is wanted, outer ones first.
func (v *View) injected(rq *request, r text.Range, wanted func(*languages.Language) bool) ([]placement, error) {
	if v.injectionQuery == nil || len(rq.hosts) >= maxInjectionDepth {
		return nil, nil
	}
	sites, err := v.sites(rq, r)
	if err != nil {
		return nil, err
	}
	var placed []placement
	var around []int // the ends of the contents, here, that are injected with their children
	for _, c := range claimsOf(sites, r) {
		around = slices.DeleteFunc(around, func(end int) bool { return end <= c.node.Start() })
		if len(around) >= maxOverlap {
			continue
		}
		if c.has("include-children") {
			around = append(around, c.node.End())
		}
		if !wanted(c.lang) {
			continue
		}
		in, err := v.inject(rq, c.site)
		if err != nil {
			return nil, err
		}
		if in.view != nil {
			placed = append(placed, placement{in, c.node.Range()})
		}
	}
	return placed, nil
}

// A claim is a site's wish to inject one of its content nodes.
type claim struct {
	site
	node syntax.Node
}

// claimsOf returns a claim for each content node in r, outer ones first. On one
// node the last pattern with a known language wins.
func claimsOf(sites []site, r text.Range) []claim {
	var claims []claim
	for _, s := range sites {
		for _, c := range s.content {
			if s.lang != nil && overlap(c.Node.Range(), r) && !isEmpty(c.Node.Range()) {
				claims = append(claims, claim{s, c.Node})
			}
		}
	}
	slices.SortStableFunc(claims, func(a, b claim) int {
		return cmp.Or(a.node.Start()-b.node.Start(), b.node.End()-a.node.End(), b.pattern.Index-a.pattern.Index,
			a.content[0].Node.Start()-b.content[0].Node.Start())
	})
	return slices.CompactFunc(claims, func(a, b claim) bool { return a.node.Range() == b.node.Range() })
}

func anyLanguage(*languages.Language) bool { return true }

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
	for _, in := range placed {
		spans, err := in.view.spans(rq, in.inwardRange(intersect(r, in.window)))
		if err != nil {
			return nil, err
		}
		for _, span := range spans {
			whole := in.outward(text.Range{Start: span.Start, End: span.End})
			for i := in.pieceAt(span.Start); i < len(in.pieces) && in.starts[i] < span.End; i++ {
				coats = appendCoat(coats, intersect(whole, in.pieces[i]), span.Capture)
			}
		}
	}
	return coats, nil
}

// injectionAt returns the innermost injection of v that holds the byte at offset.
func (v *View) injectionAt(rq *request, offset int) *injection {
	here := text.Range{Start: offset, End: offset + 1}
	if offset < 0 {
		return nil
	}
	placed, _ := v.injected(rq, here, anyLanguage) // past a limit, the host answers
	for _, in := range slices.Backward(placed) {
		if !isEmpty(in.inwardRange(here)) {
			return in.injection
		}
	}
	return nil
}
