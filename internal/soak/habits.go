package soak

// This file has the ways in which people edit.

import (
	"strings"

	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// Each habit makes a few steps. The careful ones mostly keep a text valid, and the others mostly break it.
var (
	carefulHabits = []func(typist){typist.lengthenName, typist.lengthenName, typist.respell, typist.space, typist.repeatItem, typist.dropItem}
	habits        = append([]func(typist){
		making(slip.One), making(slip.One), making(slip.One), making(slip.One), making(slip.Three), making(slip.Misspelling), making(slip.Conflict),
		typist.retype, typist.backspace, typist.paste, typist.moveLines, typist.changeLines,
		typist.useCursors, typist.splitCharacter, typist.scribble, typist.scribble, typist.mendOutOfOrder,
	}, carefulHabits...)
)

// making makes a mistake edit by edit, or now and then in one step.
func making(mistake slip.Mistake) func(typist) {
	return func(t typist) {
		edits := mistake(t.rng, slip.NewSubject(t.text(), t.doc().Root()))
		if t.oneIn(4) {
			t.edit(edits...)
			return
		}
		for _, e := range edits {
			t.replace(e.Start, e.End, e.Text)
		}
	}
}

// editNear edits near the last edit, where it meets the runs that repair made.
func (t typist) editNear(offset int) {
	reach := pick(t.rng, []int{10, 80, 400})
	at := offset + t.rng.IntN(2*reach) - reach
	t.replace(at, at+t.rng.IntN(2), pick(t.rng, []string{"x", "x", " ", "\n", slip.Snippet(t.rng)}))
}

// name returns a named leaf that ends in a letter, if it finds one.
func (t typist) name() (n syntax.Node) {
	for range 8 {
		n = t.doc().Root().NodeAt(t.offset())
		if last := t.text().Slice(n.End()-1, n.End()); n.Named() && !n.FirstChild().Valid() && "a" <= last && last <= "z" {
			break
		}
	}
	return n
}

// lengthenName types some letters after a name.
func (t typist) lengthenName() {
	end := t.name().End()
	for i := range 1 + t.rng.IntN(3) {
		t.insert(end+i, pick(t.rng, []string{"x", "e", "s", "_", "1", "A"}))
	}
}

// respell spells a name like another of its kind, which may change what names mean.
func (t typist) respell() {
	name := t.name()
	for range 4 {
		if other := t.name(); other != name && other.KindID() == name.KindID() && other.End()-other.Start() <= maxRepeated {
			t.replace(name.Start(), name.End(), other.Text())
			return
		}
	}
}

// space adds white space at the end of a line.
func (t typist) space() {
	t.insert(t.text().Line(t.rng.IntN(t.text().LineCount())).End, pick(t.rng, []string{" ", "\n", "\r\n"}))
}

// item returns an item of some list, up to the start of the next.
func (t typist) item() (r text.Range) {
	at := t.offset()
	for items := range listsAround(t.doc().Root(), at) {
		if i := min(itemAt(items, at), len(items)-2); items[i+1].Start-items[i].Start <= maxPasted {
			if r = (text.Range{Start: items[i].Start, End: items[i+1].Start}); !t.oneIn(4) {
				break
			}
		}
	}
	return r
}

func (t typist) repeatItem() {
	r := t.item()
	t.insert(r.Start, t.text().Slice(r.Start, r.End))
}

func (t typist) dropItem() {
	r := t.item()
	t.replace(r.Start, r.End, "")
}

// retype cuts some text, and types it again byte by byte.
func (t typist) retype() {
	start := t.token().Start
	cut := t.text().Slice(start, start+1+t.rng.IntN(16))
	t.replace(start, start+len(cut), "")
	for i := range len(cut) {
		t.insert(start+i, cut[i:i+1])
	}
}

// backspace deletes byte by byte.
func (t typist) backspace() {
	end := t.token().End
	for i := range min(end, 1+t.rng.IntN(5)) {
		t.replace(end-i-1, end-i, "")
	}
}

const maxPasted = 400 // bytes

// paste puts lines of another text before some lines, or in their place.
func (t typist) paste() {
	from, to := t.lines(text.FromString(t.clipboard), 6), t.lines(t.text(), 3)
	t.replace(to.Start, pick(t.rng, []int{to.Start, to.End}), t.clipboard[from.Start:min(from.End, from.Start+maxPasted)])
}

func (t typist) moveLines() {
	from := t.lines(t.text(), 4)
	moved := t.text().Slice(from.Start, from.End)
	t.replace(from.Start, from.End, "")
	t.insert(t.lines(t.text(), 1).Start, moved)
}

var lineChanges = []func(string) string{
	unindented,
	withCRLF,
	strings.NewReplacer("\n", "\n  ").Replace,
	strings.NewReplacer("\n", "\n\t").Replace,
	strings.NewReplacer("\n", " ").Replace,
	strings.NewReplacer("\n", "\r").Replace,
	strings.ToUpper,
}

func unindented(src string) string { return string(slip.Unindented([]byte(src))) }

func withCRLF(src string) string { return strings.ReplaceAll(src, "\n", "\r\n") }

// changeLines changes the indentation, the ends or the case of some lines.
func (t typist) changeLines() {
	r := t.lines(t.text(), 6)
	t.replace(r.Start, r.End, pick(t.rng, lineChanges)(t.text().Slice(r.Start, r.End)))
}

// useCursors makes several edits in one step, in any order. They may overlap.
func (t typist) useCursors() {
	var edits []text.Edit
	src := t.text()
	for range 2 + t.rng.IntN(3) {
		at := min(t.token().End, src.Len())
		e := pick(t.rng, []text.Edit{{Start: at, End: at, Text: "x"}, {Start: at, End: at, Text: " "}, slip.Any(t.rng, src)})
		edits = append(edits, e)
		src, _ = src.Apply(e) // it is in range
	}
	t.edit(edits...)
}

// splitCharacter types a character of several bytes, and then edits inside it, which leaves invalid UTF-8.
func (t typist) splitCharacter() {
	at, char := t.offset(), pick(t.rng, []string{"é", "世", "𝑥", "😀", "\u00A0", "\u2028", "\uFEFF", "\r\n"})
	t.insert(at, char)
	at += 1 + t.rng.IntN(len(char)-1)
	t.replace(at, at+t.rng.IntN(2), pick(t.rng, []string{"", "x", "\x80", "\xa9", "\n"}))
}

// scribble makes edits of any sort, at any byte.
func (t typist) scribble() {
	for range 1 + t.rng.IntN(2) {
		t.edit(slip.Any(t.rng, t.text()))
	}
}

// mendOutOfOrder makes two slips, and takes back the first before the second.
func (t typist) mendOutOfOrder() {
	src := t.text()
	a, b := slip.At(t.rng, src, t.token()), slip.At(t.rng, src, t.token())
	if b.End <= a.Start {
		a, b = b, a
	}
	undoA, undoB := slip.Undo(src, a), slip.Undo(src, b)
	t.edit(a)
	if a.End <= b.Start {
		t.replace(b.Start+growth(a), b.End+growth(a), b.Text)
		t.replace(undoA.Start, undoA.End, undoA.Text)
		t.replace(undoB.Start, undoB.End, undoB.Text)
	}
}
