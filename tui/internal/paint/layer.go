// Package paint asks a tree what to paint on the text in view, and carries the answers through later edits. It draws nothing.
package paint

import (
	"math"
	"slices"
	"sort"

	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/buffer"
)

// A Mark is a labelled range: a span with its capture, or an error with its message.
type Mark struct {
	text.Range
	Label string
}

// A Layer is marks in the order of their starts.
type Layer []Mark

func (l Layer) shift(edit text.Edit) {
	for i := range l {
		l[i].Start, l[i].End = shiftStart(l[i].Start, edit), buffer.Shift(l[i].End, edit)
		l[i].End = max(l[i].Start, l[i].End)
	}
}

// shiftStart is [buffer.Shift], but stays with the byte at offset when text is inserted before it.
func shiftStart(offset int, edit text.Edit) int {
	if offset == edit.End {
		return edit.Start + len(edit.Text)
	}
	return buffer.Shift(offset, edit)
}

// unshift returns where an offset was before edits.
func unshift(offset int, edits []text.Edit) int {
	for _, edit := range slices.Backward(edits) {
		if end := edit.Start + len(edit.Text); offset >= end {
			offset += edit.End - end
		} else {
			offset = min(offset, edit.Start)
		}
	}
	return offset
}

// Within returns the marks that start on a line, its end included.
func (l Layer) Within(line text.Range) Layer {
	l = l[sort.Search(len(l), func(i int) bool { return l[i].Start >= line.Start }):]
	return l[:sort.Search(len(l), func(i int) bool { return l[i].Start > line.End })]
}

// At drops the marks that end before offset, and returns the one there. Offsets must not decrease.
func (l *Layer) At(offset int) (label string, ok bool) {
	for len(*l) > 0 && (*l)[0].End <= offset {
		*l = (*l)[1:]
	}
	if len(*l) == 0 || (*l)[0].Start > offset {
		return "", false
	}
	return (*l)[0].Label, true
}

// Until returns the first offset after the given one, which At has just been asked, at which its answer may change.
func (l Layer) Until(offset int) int {
	switch {
	case len(l) == 0:
		return math.MaxInt
	case l[0].Start > offset:
		return l[0].Start
	}
	return l[0].End
}

// Paint is what the tree says about the text in view.
type Paint struct {
	Spans, Errors, Dirtied Layer
	Folds                  Layer // empty marks, at the ends of their header lines
}

// Shift moves the marks through an edit.
func (p *Paint) Shift(edit text.Edit) {
	for _, l := range []Layer{p.Spans, p.Errors, p.Dirtied, p.Folds} {
		l.shift(edit)
	}
}
