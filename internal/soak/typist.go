package soak

// This file strings habits together, and finds places for them.

import (
	"math/rand/v2"

	"github.com/coppice-parser/coppice/text"
)

// A typist makes random edits.
type typist struct {
	*editor
	rng       *rand.Rand
	clipboard string      // another text of the language
	thrifty   func() bool // whether repair has had more than its share of the work
}

// maxErrors is how many more errors than it started with a text may keep. Each costs every fresh parse a repair.
const maxErrors = 2

// work follows habits until the editor has made some edits. It takes back most of what breaks the text.
func (t typist) work(edits int) {
	if t.fault != nil {
		return
	}
	first, errors := t.now, t.errors()
	for tries := 0; t.counts.Edits < edits && t.fault == nil && !t.isTired() && tries < 10*edits; tries++ {
		before, careful := t.now, t.thrifty()
		if careful && errors > 0 && t.counts.Edits > 0 {
			return
		}
		if careful {
			pick(t.rng, carefulHabits)(t)
		} else if pick(t.rng, habits)(t); t.now != before && t.rng.IntN(3) == 0 {
			t.editNear(t.now.edits[0].Start)
		}
		switch more := t.errors() - errors; {
		case t.isTired():
		case more <= 0 && t.rng.IntN(3) == 0, more <= maxErrors && !careful && t.rng.IntN(8) == 0:
		case t.rng.IntN(10) == 0:
			t.now = before // as after a cancelled parse, an old document is edited again
		case t.rng.IntN(10) == 0, len(before.view.Document().Diagnostics()) > errors && (careful || t.rng.IntN(3) == 0):
			t.undoTo(first, true)
			first = t.now
		default:
			t.undoTo(before, t.rng.IntN(3) == 0)
		}
	}
}

// These bound the work on one text, even inside a habit, since each edit of some texts takes a second.
const (
	maxRepairSteps = 100_000
	maxBytes       = 500_000
)

func (t typist) isTired() bool {
	return t.counts.Edits > 0 && t.counts.repairSteps > maxRepairSteps || t.counts.Bytes > maxBytes
}

func (t typist) errors() int { return len(t.doc().Diagnostics()) }

func pick[T any](rng *rand.Rand, from []T) T { return from[rng.IntN(len(from))] }

// offset returns any place, and the two ends more often than others.
func (t typist) offset() int {
	size := t.text().Len()
	return max(0, min(size, t.rng.IntN(size+size/16+1)-size/32))
}

// token returns the range of the smallest node at some place.
func (t typist) token() text.Range { return t.doc().Root().NodeAt(t.offset()).Range() }

// lines returns up to n whole lines of src.
func (t typist) lines(src text.Rope, n int) text.Range {
	first := t.rng.IntN(src.LineCount())
	r := text.Range{Start: src.Line(first).Start, End: src.Len()}
	if next := first + 1 + t.rng.IntN(n); next < src.LineCount() {
		r.End = src.Line(next).Start
	}
	return r
}

func (t typist) insert(at int, s string) { t.replace(at, at, s) }

// replace keeps inside the text, which is not as a habit expects if a step was left out. It makes no edit that changes nothing.
func (t typist) replace(start, end int, s string) {
	size := t.text().Len()
	if start, end = max(0, min(start, size)), max(0, min(end, size)); t.text().Slice(start, end) != s && !t.isTired() {
		t.edit(text.Edit{Start: start, End: end, Text: s})
	}
}
