package highlight

import (
	"github.com/coppice-parser/coppice/highlight/internal/ranges"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/text"
)

// This file has what folds and text objects share: each may be made of several captures of a match.

// joined returns the text from the first to the last of the captures of a match whose names are wanted.
func joined(m queries.Match, wanted func(capture string) bool) (whole text.Range) {
	for _, c := range m.Captures {
		if !wanted(c.Name) {
			continue
		}
		if ranges.IsEmpty(whole) {
			whole = ranges.Extent(c)
		}
		whole.End = max(whole.End, ranges.Extent(c).End)
	}
	return whole
}

// withNeighbors widens a range to the code before it, so that a search in the gap between two joined captures finds them.
func (v *View) withNeighbors(r text.Range) text.Range {
	if comment := ranges.TriviaAt(v.doc.Root(), r.Start); comment.Valid() {
		r.Start = comment.Start()
	}
	return v.widen(text.Range{Start: ranges.EndOfCode(v.doc.Root(), r.Start), End: r.End})
}
