// Package injection finds the embedded languages of a document, by the matches
// of injections.scm, and keeps their parses from one edit to the next. An
// injection is a document of its own, whose text is some pieces of its host's,
// put end to end.
//
// The package runs that one query, and loads languages from the host's registry.
// Parsing and painting are the caller's.
package injection

import (
	"cmp"
	"iter"
	"slices"

	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

const (
	// MaxDepth ends a language that injects itself. Deeper text keeps its host's colours.
	MaxDepth = 8
	// maxOverlap is how many injections of one host may share a byte. With the
	// depth, it bounds how often that byte is parsed.
	maxOverlap = 2
)

// Sites returns the matches of injections.scm that have content, with no language yet.
func Sites(src text.Rope, matches iter.Seq2[queries.Match, error]) ([]Site, error) {
	var found []Site
	for m, err := range matches {
		if err != nil {
			return nil, err
		}
		s := Site{pattern: m.Pattern}
		for _, c := range m.Captures {
			if c.Name == "injection.content" || c.Name == "content" {
				s.Content = append(s.Content, c)
			}
		}
		if len(s.Content) > 0 {
			s.name, s.named = languageName(src, m)
			found = append(found, s)
		}
	}
	return found, nil
}

// A Site is a match of injections.scm.
type Site struct {
	pattern  *queries.Pattern
	Content  []queries.Capture
	name     string // of its language, if the match gives one
	named    bool
	Language *languages.Language // nil if there is no such language
}

func (s Site) has(property string) bool {
	value, ok := s.pattern.Property("injection." + property)
	return ok && value != "false"
}

// Combined reports whether all the sites of the pattern and language are one injection.
func (s Site) Combined() bool { return s.has("combined") }

// Pieces returns the text of the site's injection. For a combined one, all has every site of the host.
func (s Site) Pieces(all []Site) Pieces {
	if !s.Combined() {
		return newPieces(s.appendPieces(nil))
	}
	var pieces []text.Range
	for _, other := range all {
		if other.pattern == s.pattern && other.Language == s.Language {
			pieces = other.appendPieces(pieces)
		}
	}
	return newPieces(pieces)
}

// appendPieces adds the text of the site's content, less that of its children.
func (s Site) appendPieces(pieces []text.Range) []text.Range {
	whole, unnamed := s.has("include-children"), s.has("include-unnamed-children")
	for _, c := range s.Content {
		rest := ranges.Extent(c)
		if !whole {
			for child := range c.Node.Children() {
				if ranges.Overlap(child.Range(), rest) && (child.Named() || !unnamed) {
					pieces = append(pieces, text.Range{Start: rest.Start, End: child.Start()})
					rest.Start = child.End()
				}
			}
		}
		pieces = append(pieces, rest)
	}
	return pieces
}

// A Claim is a site's wish to inject one of its content nodes.
type Claim struct {
	Site
	Node syntax.Node
}

// Claims returns a claim for each content node in r, outer ones first. On one
// node the last pattern with a known language wins.
func Claims(sites []Site, r text.Range) []Claim {
	var claims []Claim
	for _, s := range sites {
		for _, c := range s.Content {
			if s.Language != nil && ranges.Overlap(c.Node.Range(), r) && !ranges.IsEmpty(c.Node.Range()) {
				claims = append(claims, Claim{s, c.Node})
			}
		}
	}
	slices.SortStableFunc(claims, func(a, b Claim) int {
		return cmp.Or(a.Node.Start()-b.Node.Start(), b.Node.End()-a.Node.End(), b.pattern.Index-a.pattern.Index,
			a.Content[0].Node.Start()-b.Content[0].Node.Start())
	})
	return withinOverlap(slices.CompactFunc(claims, func(a, b Claim) bool { return a.Node.Range() == b.Node.Range() }))
}

// withinOverlap drops the claims that lie inside too many others.
func withinOverlap(claims []Claim) []Claim {
	kept := claims[:0]
	var around []int // the ends of the contents, here, that are injected with their children
	for _, c := range claims {
		around = slices.DeleteFunc(around, func(end int) bool { return end <= c.Node.Start() })
		if len(around) >= maxOverlap {
			continue
		}
		if c.has("include-children") {
			around = append(around, c.Node.End())
		}
		kept = append(kept, c)
	}
	return kept
}
