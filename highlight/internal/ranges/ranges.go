// Package ranges is the arithmetic of byte ranges that the parts of highlight
// share. It reads text and trees, and keeps no state.
package ranges

import (
	"sort"
	"strings"

	"github.com/coppice-parser/coppice/internal/reuse"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/text"
)

// Two sets of white space, for [EndOfText].
const (
	Spaces = " \t"
	Blanks = " \t\r\n"
)

// Overlap reports whether each range starts before the other ends.
func Overlap(a, b text.Range) bool { return a.Start < b.End && b.Start < a.End }

// Intersect returns what two ranges share, which may be empty.
func Intersect(a, b text.Range) text.Range {
	return text.Range{Start: max(a.Start, b.Start), End: min(a.End, b.End)}
}

// IsEmpty reports whether r has no byte.
func IsEmpty(r text.Range) bool { return r.Start >= r.End }

// Clamp returns the part of r that lies in a text of the given length.
func Clamp(r text.Range, length int) text.Range {
	r.Start = min(max(r.Start, 0), length)
	r.End = min(max(r.End, r.Start), length)
	return r
}

// Extent returns the text of a capture. #offset! can only narrow it, because a
// search finds nodes, and must find the same for any range.
func Extent(c queries.Capture) text.Range { return Intersect(c.Range, c.Node.Range()) }

// Shifted returns where an old offset is after changes. One inside a change goes to its start.
func Shifted(changes reuse.Changes, offset int) int {
	i := sort.Search(len(changes), func(i int) bool { return changes[i].Old.Start >= offset }) - 1
	switch {
	case i < 0:
		return offset
	case offset < changes[i].Old.End:
		return changes[i].New.Start
	}
	return offset + changes[i].New.End - changes[i].Old.End
}

// ShiftedRange is [Shifted] for both ends of a range.
func ShiftedRange(changes reuse.Changes, r text.Range) text.Range {
	return text.Range{Start: Shifted(changes, r.Start), End: Shifted(changes, r.End)}
}

// EndOfText goes back from an offset over the characters in skipped.
func EndOfText(src text.Rope, offset int, skipped string) int {
	for offset > 0 {
		chunk, start := src.Chunk(offset - 1)
		offset = start + len(strings.TrimRight(chunk[:offset-start], skipped))
		if offset > start {
			break
		}
	}
	return offset
}

// StartOfText goes on from an offset over spaces and tabs.
func StartOfText(src text.Rope, offset int) int { return skip(src, offset, Spaces) }
