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

// work follows habits until the editor has made some edits.
func (t typist) work(edits int) {
	if t.fault != nil {
		return
	}
	opened := t.now
	for tries := 0; t.counts.Edits < edits && t.fault == nil && !t.isTired() && tries < 10*edits; tries++ {
		before, careful := t.now, t.thrifty()
		switch {
		case !careful:
			t.followAnyHabit()
		case opened.errors() > 0 && t.counts.Edits > 0:
			return // every edit of this text needs a repair
		default:
			pick(t.rng, carefulHabits)(t)
		}
		if !t.isTired() && !t.keeps(t.now.errors()-opened.errors(), careful) {
			t.takeBack(before, opened, careful)
		}
	}
}

func (t typist) followAnyHabit() {
	before := t.now
	pick(t.rng, habits)(t)
	if t.now != before && t.oneIn(3) {
		t.editNear(t.now.edits[0].Start)
	}
}

// maxErrors is how many more errors than it started with a text may keep. Each costs every fresh parse a repair.
const maxErrors = 2

// keeps decides whether the edits of a habit stay. Few that break the text do.
func (t typist) keeps(moreErrors int, careful bool) bool {
	if moreErrors <= 0 {
		return t.oneIn(3)
	}
	return moreErrors <= maxErrors && !careful && t.oneIn(8)
}

// takeBack goes back to the version before a habit, or now and then to one before the errors that were kept.
func (t typist) takeBack(before, opened *version, careful bool) {
	switch hadErrors := before.errors() > opened.errors(); {
	case t.oneIn(10):
		t.now = before // as after a cancelled parse, an old document is edited again
	case hadErrors && (careful || t.oneIn(3)):
		t.undoTo(t.now.lastWithAtMost(opened.errors()), true)
	default:
		t.undoTo(before, t.oneIn(3))
	}
}

func (t typist) oneIn(n int) bool { return t.rng.IntN(n) == 0 }

// These bound the work on one text, even inside a habit, since each edit of some texts takes a second.
const (
	maxRepairSteps = 100_000
	maxBytes       = 500_000
)

func (t typist) isTired() bool {
	return t.counts.Edits > 0 && t.counts.repairSteps > maxRepairSteps || t.counts.Bytes > maxBytes
}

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
