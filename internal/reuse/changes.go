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
	if len(cs) == 0 {
		return Changes{{Old: text.Range{Start: e.Start, End: e.End}, New: text.Range{Start: e.Start, End: e.Start + len(e.Text)}}}
	}
	i := cs.Before(e.Start - 1)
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

// Before returns the number of changes that end at or before an offset of the new text.
func (cs Changes) Before(offset int) int {
	if len(cs) == 0 || offset < cs[0].New.End {
		return 0
	}
	return sort.Search(len(cs), func(i int) bool { return cs[i].New.End > offset })
}

// MovedStart returns where something that starts at an offset of the old text starts
// in the new. Inside a change, that is the start of the change.
func (cs Changes) MovedStart(offset int) int { return cs.moved(offset, false) }

// MovedEnd is MovedStart for an end, which stays before text that is inserted there.
func (cs Changes) MovedEnd(offset int) int { return cs.moved(offset, true) }

func (cs Changes) moved(offset int, isEnd bool) int {
	if len(cs) == 0 || offset < cs[0].Old.Start {
		return offset
	}
	if last := &cs[len(cs)-1]; offset > last.Old.End {
		return offset + last.New.End - last.Old.End
	}
	i := sort.Search(len(cs), func(i int) bool { return cs[i].Old.End > offset || isEnd && cs[i].Old.Start == offset })
	if i < len(cs) && offset >= cs[i].Old.Start {
		return cs[i].New.Start
	}
	return offset + cs.Shift(i)
}

// Merge sorts ranges, and joins those that overlap or touch.
func Merge(ranges []text.Range) []text.Range {
	if byStart := func(a, b text.Range) int { return a.Start - b.Start }; !slices.IsSortedFunc(ranges, byStart) {
		slices.SortFunc(ranges, byStart)
	}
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
