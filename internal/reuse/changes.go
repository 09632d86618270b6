// Package reuse says which stretches of a text are unchanged after edits, and how far they have moved.
// It touches only package text.
package reuse

import (
	"slices"
	"sort"

	"github.com/coppice-parser/coppice/text"
)

// A Change is one stretch of the old text and what stands for it in the new.
type Change struct{ Old, New text.Range }

// Changes are the differences between two texts, in order and apart.
type Changes []Change

// With returns the changes after one more edit, which is in the offsets of the new text.
func (cs Changes) With(e text.Edit) Changes {
	i := sort.Search(len(cs), func(i int) bool { return cs[i].New.End >= e.Start })
	j := sort.Search(len(cs), func(j int) bool { return cs[j].New.Start > e.End })
	c := Change{New: text.Range{Start: e.Start, End: e.End}}
	if i < j {
		c.New.Start, c.New.End = min(e.Start, cs[i].New.Start), max(e.End, cs[j-1].New.End)
	}
	c.Old = text.Range{Start: c.New.Start - cs.Shift(i), End: c.New.End - cs.Shift(j)}
	grown := len(e.Text) - (e.End - e.Start)
	c.New.End += grown
	for k := j; k < len(cs); k++ {
		cs[k].New.Start, cs[k].New.End = cs[k].New.Start+grown, cs[k].New.End+grown
	}
	return slices.Replace(cs, i, j, c)
}

// Shift returns how far the text between change i-1 and change i has moved.
func (cs Changes) Shift(i int) int {
	if i == 0 {
		return 0
	}
	return cs[i-1].New.End - cs[i-1].Old.End
}

// Merge sorts ranges, and joins those that overlap or touch.
func Merge(ranges []text.Range) []text.Range {
	slices.SortFunc(ranges, func(a, b text.Range) int { return a.Start - b.Start })
	merged := ranges[:0]
	for _, r := range ranges {
		if n := len(merged); n > 0 && r.Start <= merged[n-1].End {
			merged[n-1].End = max(merged[n-1].End, r.End)
		} else {
			merged = append(merged, r)
		}
	}
	return merged
}
