package highlight

// This file builds an outline from tags.scm.

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/highlight/internal/locals"
	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/internal/interrupt"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/text"
)

// A Symbol is an entry of the outline.
type Symbol struct {
	Name, Kind       string     // Kind is "function" for @definition.function
	Range, NameRange text.Range // the first holds the second
	Children         []Symbol
}

// Outline returns the definitions of the document, each under the smallest one
// that holds it. Of several patterns for one name, the first wins. A definition
// with no @name is called by its first line. It reads the whole tree, and no injection.
func (v *View) Outline(ctx context.Context) ([]Symbol, error) {
	return interrupt.Run(ctx, v.doc.Text().Len(), func() ([]Symbol, error) { return v.outline(ctx) })
}

func (v *View) outline(ctx context.Context) ([]Symbol, error) {
	q, err := v.lang.Query("tags")
	if q == nil || err != nil {
		return nil, err
	}
	var tags []tag
	for m, err := range q.Matches(ctx, v.doc.Root(), v.doc.Root().Range()) {
		if err != nil {
			return nil, err
		}
		tags = v.appendTags(tags, m)
	}
	slices.SortStableFunc(tags, func(a, b tag) int {
		return cmp.Or(a.NameRange.Start-b.NameRange.Start, a.NameRange.End-b.NameRange.End, a.pattern-b.pattern)
	})
	var symbols []Symbol
	for _, t := range slices.CompactFunc(preferNamed(tags), func(a, b tag) bool { return a.NameRange == b.NameRange }) {
		symbols = append(symbols, t.Symbol)
	}
	slices.SortStableFunc(symbols, func(a, b Symbol) int { return cmp.Or(a.Range.Start-b.Range.Start, b.Range.End-a.Range.End) })
	return nest(symbols), nil
}

// A tag is a symbol that one match gives.
type tag struct {
	Symbol
	pattern int
	named   bool // by a capture
}

// appendTags adds a tag for each @name of a match that has a definition, or one for its first line.
func (v *View) appendTags(tags []tag, m queries.Match) []tag {
	const prefix = "definition."
	i := slices.IndexFunc(m.Captures, func(c queries.Capture) bool { return strings.HasPrefix(c.Name, prefix) })
	if i < 0 {
		return tags
	}
	definition := m.Captures[i]
	_, named := m.Capture("name")
	add := func(name text.Range) {
		words := strings.Fields(v.doc.Text().Slice(name.Start, min(name.End, name.Start+locals.MaxName)))
		whole := text.Range{Start: min(definition.Range.Start, name.Start), End: max(definition.Range.End, name.End)}
		if len(words) > 0 {
			symbol := Symbol{Name: strings.Clone(strings.Join(words, " ")), Kind: definition.Name[len(prefix):], Range: whole, NameRange: name}
			tags = append(tags, tag{symbol, m.Pattern.Index, named})
		}
	}
	if !named {
		add(firstLine(v.doc.Text(), ranges.Extent(definition)))
	}
	for _, c := range m.Captures {
		if c.Name == "name" {
			add(ranges.Extent(c))
		}
	}
	return tags
}

// firstLine returns the first line of r that is not blank, without the space around it, and no longer than a name may be.
func firstLine(src text.Rope, r text.Range) text.Range {
	head := src.Slice(r.Start, min(r.End, r.Start+locals.MaxName))
	line := strings.TrimLeftFunc(head, unicode.IsSpace)
	start := r.Start + len(head) - len(line)
	if end := strings.IndexAny(line, "\r\n"); end >= 0 {
		line = line[:end]
	}
	line = strings.TrimRightFunc(line, func(c rune) bool { return unicode.IsSpace(c) || c == utf8.RuneError })
	return text.Range{Start: start, End: start + len(line)}
}

// preferNamed drops the tag with no @name of a definition that has one by another pattern.
func preferNamed(tags []tag) []tag {
	if !slices.ContainsFunc(tags, func(t tag) bool { return !t.named }) {
		return tags
	}
	named := map[text.Range]bool{}
	for _, t := range tags {
		named[t.Range] = named[t.Range] || t.named
	}
	return slices.DeleteFunc(tags, func(t tag) bool { return !t.named && named[t.Range] })
}

// nest makes a tree of symbols that are in preorder. Those with one range, as
// in "var a, b", are siblings.
func nest(symbols []Symbol) []Symbol {
	open := []Symbol{{}}
	closeLast := func() {
		last := len(open) - 1
		open[last-1].Children = append(open[last-1].Children, open[last])
		open = open[:last]
	}
	for _, s := range symbols {
		for len(open) > 1 && (open[len(open)-1].Range.End < s.Range.End || open[len(open)-1].Range == s.Range) {
			closeLast()
		}
		open = append(open, s)
	}
	for len(open) > 1 {
		closeLast()
	}
	return open[0].Children
}
