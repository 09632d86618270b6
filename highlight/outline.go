package highlight

// This file builds an outline from tags.scm.

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/highlight/internal/locals"
	"github.com/coppice-parser/coppice/highlight/internal/ranges"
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
// that holds it. Of several patterns for one name, the first wins. It reads the
// whole tree, and no injection.
func (v *View) Outline(ctx context.Context) ([]Symbol, error) {
	q, err := v.lang.Query("tags")
	if q == nil || err != nil {
		return nil, err
	}
	type tag struct {
		Symbol
		pattern int
	}
	var tags []tag
	for m, err := range q.Matches(ctx, v.doc.Root(), v.doc.Root().Range()) {
		if err != nil {
			return nil, err
		}
		for _, name := range m.Captures {
			if name.Name != "name" {
				continue
			}
			if symbol, ok := v.symbol(m, ranges.Extent(name)); ok {
				tags = append(tags, tag{symbol, m.Pattern.Index})
			}
		}
	}
	slices.SortStableFunc(tags, func(a, b tag) int {
		return cmp.Or(a.NameRange.Start-b.NameRange.Start, a.NameRange.End-b.NameRange.End, a.pattern-b.pattern)
	})
	var symbols []Symbol
	for _, t := range slices.CompactFunc(tags, func(a, b tag) bool { return a.NameRange == b.NameRange }) {
		symbols = append(symbols, t.Symbol)
	}
	slices.SortStableFunc(symbols, func(a, b Symbol) int { return cmp.Or(a.Range.Start-b.Range.Start, b.Range.End-a.Range.End) })
	return nest(symbols), nil
}

func (v *View) symbol(m queries.Match, name text.Range) (Symbol, bool) {
	for _, c := range m.Captures {
		if kind, ok := strings.CutPrefix(c.Name, "definition."); ok {
			words := strings.Fields(v.doc.Text().Slice(name.Start, min(name.End, name.Start+locals.MaxName)))
			whole := text.Range{Start: min(c.Range.Start, name.Start), End: max(c.Range.End, name.End)}
			return Symbol{Name: strings.Clone(strings.Join(words, " ")), Kind: kind, Range: whole, NameRange: name}, len(words) > 0
		}
	}
	return Symbol{}, false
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
