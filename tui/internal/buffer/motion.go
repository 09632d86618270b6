package buffer

// This file moves the cursor.

import (
	"unicode"
	"unicode/utf8"

	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/cells"
)

// lookAround is the most bytes read to find the end of a word or of an
// indentation. A line can be megabytes long, and so can a word.
const lookAround = 1024

// A Motion is a way to move the cursor.
type Motion uint8

// The motions. LineStart goes to the end of the indentation, and from there to the margin.
const (
	Left Motion = iota
	Right
	WordLeft
	WordRight
	LineStart
	LineEnd
	TextStart
	TextEnd
)

// Motions has the motion of each key that has one.
var Motions = map[string]Motion{
	"Left": Left, "Right": Right, "Home": LineStart, "End": LineEnd,
	"Ctrl-Left": WordLeft, "Ctrl-Right": WordRight, "Alt-Left": WordLeft, "Alt-Right": WordRight,
	"Alt-B": WordLeft, "Alt-F": WordRight, // what macOS terminals send for Option and an arrow
	"Ctrl-Home": TextStart, "Ctrl-End": TextEnd,
}

// Move moves the cursor, stepping over closed folds. With extend, the anchor stays.
func (b *Buffer) Move(m Motion, extend bool) {
	target := b.target(m)
	if r, ok := b.folds.around(target); ok && r.Start < target {
		if (m == Right || m == WordRight) && r.End < b.text.Len() {
			target = cells.After(b.text, r.End)
		} else if !extend || target < b.Cursor() {
			target = r.Start
		}
	}
	if selected := b.selection.Range(); !extend && !b.selection.Empty() && (m == Left || m == Right) {
		target = selected.End
		if m == Left {
			target = selected.Start
		}
	}
	b.MoveTo(target, extend)
}

// MoveTo puts the cursor at offset. With extend, the anchor stays.
func (b *Buffer) MoveTo(offset int, extend bool) {
	if extend {
		b.Select(Selection{b.selection.Anchor, offset})
	} else {
		b.Select(At(offset))
	}
}

func (b *Buffer) target(m Motion) int {
	at := b.Cursor()
	line := b.LineAt(at)
	switch {
	case m == Left, m == WordLeft && at == line.Start:
		return cells.Before(b.text, at)
	case m == Right, m == WordRight && at == line.End:
		return cells.After(b.text, at)
	case m == WordLeft:
		at = b.runStart(line, at, blank)
		return b.runStart(line, at, b.classAt(cells.Before(b.text, at)))
	case m == WordRight:
		at = b.runEnd(line, at, blank)
		return b.runEnd(line, at, b.classAt(at))
	case m == LineStart:
		if indented := b.runEnd(line, line.Start, blank); indented != at {
			return indented
		}
		return line.Start
	case m == LineEnd:
		return line.End
	case m == TextEnd:
		return b.text.Len()
	}
	return 0
}

// WordAt returns the word, or the run of blanks or of punctuation, at offset.
func (b *Buffer) WordAt(offset int) text.Range {
	line := b.LineAt(offset)
	if offset == line.End && offset > line.Start {
		offset = cells.Before(b.text, offset)
	}
	c := b.classAt(offset)
	return text.Range{Start: b.runStart(line, offset, c), End: b.runEnd(line, offset, c)}
}

type class uint8

const (
	blank class = iota
	letter
	punctuation
)

func classOf(s string) class {
	switch r, _ := utf8.DecodeRuneInString(s); {
	case unicode.IsSpace(r):
		return blank
	case r == '_', unicode.IsLetter(r), unicode.IsDigit(r):
		return letter
	}
	return punctuation
}

// classAt goes by the glyph, so a control character is punctuation.
func (b *Buffer) classAt(offset int) class {
	if offset >= b.text.Len() {
		return blank
	}
	return classOf(cells.First(b.text.Slice(offset, offset+utf8.UTFMax), 0).Text)
}

func (b *Buffer) runEnd(line text.Range, from int, c class) int {
	for at, g := range cells.Glyphs(b.text, text.Range{Start: from, End: line.End}) {
		if classOf(g.Text) != c || at-from >= lookAround {
			return at
		}
	}
	return line.End
}

func (b *Buffer) runStart(line text.Range, from int, c class) int {
	start := cells.Around(b.text, max(line.Start, from-lookAround)).Start
	for at, g := range cells.Glyphs(b.text, text.Range{Start: start, End: from}) {
		if classOf(g.Text) != c {
			start = at + g.Size
		}
	}
	return start
}
