package buffer

// This file keeps the closed folds, and finds the lines that they leave in view.

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/coppice-parser/coppice/text"
)

// A foldSet holds closed folds. Each runs from the end of its header line to
// the end of the last line that it hides.
type foldSet struct {
	all    []text.Range // by start, one for each header
	hidden []text.Range // their union: in order and apart
}

func (f *foldSet) unite() {
	f.hidden = f.hidden[:0]
	for _, r := range f.all {
		if n := len(f.hidden); n > 0 && r.Start <= f.hidden[n-1].End {
			f.hidden[n-1].End = max(f.hidden[n-1].End, r.End)
		} else {
			f.hidden = append(f.hidden, r)
		}
	}
}

// around returns the hidden stretch that offset is in or at an end of.
func (f *foldSet) around(offset int) (text.Range, bool) {
	i := sort.Search(len(f.hidden), func(i int) bool { return f.hidden[i].End >= offset })
	if i == len(f.hidden) || f.hidden[i].Start > offset {
		return text.Range{}, false
	}
	return f.hidden[i], true
}

func (f *foldSet) open(which func(text.Range) bool) {
	f.all = slices.DeleteFunc(f.all, which)
	f.unite()
}

func (f *foldSet) reveal(offset int) {
	if r, ok := f.around(offset); ok && r.Start < offset {
		f.open(func(r text.Range) bool { return r.Start < offset && offset <= r.End })
	}
}

// shift moves the folds through an edit. One opens if the edit touches what it
// hides, or parts it from its header.
func (f *foldSet) shift(e text.Edit) {
	if len(f.all) == 0 {
		return
	}
	growth, breaks := len(e.Text)-(e.End-e.Start), strings.ContainsAny(e.Text, "\r\n")
	kept := f.all[:0]
	for _, r := range f.all {
		switch {
		case e.Start > r.End:
			kept = append(kept, r)
		case e.End < r.Start, e.End == r.Start && !breaks:
			kept = append(kept, text.Range{Start: r.Start + growth, End: r.End + growth})
		}
	}
	f.all = kept
	f.unite()
}

// Foldable returns what to hide for a node that spans the lines first to last
// and ends at end. The last line stays in view if more than punctuation follows
// the node on it, as in "} else {". There may then be nothing to hide.
func Foldable(src text.Rope, first, last, end int) (hidden text.Range, ok bool) {
	line := src.Line(last)
	if end < line.End && strings.Trim(src.Slice(end, min(line.End, end+lookAround)), " \t,;)]}") != "" {
		line = src.Line(last - 1)
	}
	hidden = text.Range{Start: src.Line(first).End, End: line.End}
	return hidden, hidden.Start < hidden.End
}

// Fold closes folds that came from [Foldable]. A cursor inside one goes to its header.
func (b *Buffer) Fold(folds ...text.Range) {
	f := &b.folds
	f.all = append(f.all, folds...)
	slices.SortFunc(f.all, func(a, b text.Range) int { return cmp.Or(a.Start-b.Start, b.End-a.End) })
	f.all = slices.CompactFunc(f.all, func(a, b text.Range) bool { return a.Start == b.Start })
	f.unite()
	if r, ok := f.around(b.Cursor()); ok {
		b.Select(At(r.Start))
	}
}

// Unfold opens the fold that a line heads, and reports whether there was one.
func (b *Buffer) Unfold(line int) bool {
	end, before := b.text.Line(line).End, len(b.folds.all)
	b.folds.open(func(r text.Range) bool { return r.Start == end })
	return len(b.folds.all) < before
}

// UnfoldAll opens every fold.
func (b *Buffer) UnfoldAll() { b.folds = foldSet{} }

// Shown returns the lines, first to last, that share a row of the screen with
// the given one: a header and what it hides, or just that line.
func (b *Buffer) Shown(line int) (first, last int) {
	if len(b.folds.hidden) > 0 {
		if r, ok := b.folds.around(b.text.Line(line).End); ok {
			return b.LineOf(r.Start), b.LineOf(r.End)
		}
	}
	return line, line
}

// swapped returns the folds as they are once two blocks of lines, one right above the other, have traded places.
func (f *foldSet) swapped(upper, lower text.Range) (next foldSet) {
	for _, r := range f.all {
		by := 0
		if upper.Start <= r.Start && r.End <= upper.End {
			by = lower.End - upper.End
		} else if lower.Start <= r.Start && r.End <= lower.End {
			by = upper.Start - lower.Start
		}
		next.all = append(next.all, text.Range{Start: r.Start + by, End: r.End + by})
	}
	slices.SortFunc(next.all, func(a, b text.Range) int { return a.Start - b.Start })
	next.unite()
	return next
}
