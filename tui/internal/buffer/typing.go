package buffer

// This file inserts, erases and indents, in the line ends and indentation that the text already uses.

import (
	"strings"

	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/cells"
)

// unitSample is how much of a text is read to learn its indentation.
const unitSample = 32 << 10

func detectNewline(src text.Rope) string {
	if src.LineCount() < 2 {
		return "\n"
	}
	return src.Slice(src.Line(0).End, src.Line(1).Start)
}

// detectUnit returns the commonest step by which a line is indented more than the last.
func detectUnit(src text.Rope) string {
	const tab = 0
	var votes [9]int // by the number of spaces
	previous := ""
	for line := range strings.FieldsFuncSeq(src.Slice(0, unitSample), func(r rune) bool { return r == '\n' || r == '\r' }) {
		indent := leadingBlanks(line)
		if indent == line {
			continue
		}
		if more, ok := strings.CutPrefix(indent, previous); ok && strings.HasPrefix(more, "\t") {
			votes[tab]++
		} else if ok && len(more) > 1 && len(more) < len(votes) {
			votes[len(more)]++
		}
		previous = indent
	}
	best := tab
	for n, count := range votes {
		if count > votes[best] {
			best = n
		}
	}
	if best == tab {
		return "\t"
	}
	return strings.Repeat(" ", best)
}

func leadingBlanks(s string) string { return s[:len(s)-len(strings.TrimLeft(s, " \t"))] }

// Unit returns one level of indentation.
func (b *Buffer) Unit() string { return b.unit }

// Indentation returns the blanks that start the line of offset, as far as offset.
func (b *Buffer) Indentation(offset int) string {
	start := b.LineAt(offset).Start
	return leadingBlanks(b.text.Slice(start, min(offset, start+lookAround)))
}

// StartsLine reports whether there are only blanks before offset on its line.
func (b *Buffer) StartsLine(offset int) bool {
	return b.LineAt(offset).Start+len(b.Indentation(offset)) == offset
}

// Type replaces the selection by what a key typed. Undo takes back a word at a time.
func (b *Buffer) Type(s string) {
	if !b.selection.Empty() || s == " " && b.classAt(max(0, b.Cursor()-1)) != blank {
		b.history.seal()
	}
	b.replace(typing, b.selection.Range(), s)
}

// Paste replaces the selection by text from outside, given this text's line ends.
func (b *Buffer) Paste(s string) {
	b.Replace(b.selection.Range(), strings.NewReplacer("\r\n", b.newline, "\r", b.newline, "\n", b.newline).Replace(s))
}

// Erase deletes the selection or, without one, what the motion would cross.
// Within an indentation of spaces, Left erases back to the level before.
func (b *Buffer) Erase(m Motion) {
	if !b.selection.Empty() {
		b.Replace(b.selection.Range(), "")
		return
	}
	at, to := b.Cursor(), b.target(m)
	if indent := b.Indentation(at); m == Left && indent != "" && !strings.Contains(indent+b.unit, "\t") && b.StartsLine(at) {
		to = at - 1 - (len(indent)-1)%len(b.unit)
	}
	b.replace(erasing, Selection{at, to}.Range(), "")
}

// Break replaces the selection, and the blanks after it, by a line end and an
// indentation. Before a line's first word, it moves that line down unchanged.
func (b *Buffer) Break(indent string) {
	r := b.selection.Range()
	line := b.LineAt(r.End)
	if b.selection.Empty() && b.StartsLine(r.Start) && !b.StartsLine(line.End) {
		b.change(alone, At(r.Start+len(b.newline)), text.Edit{Start: line.Start, End: line.Start, Text: b.newline})
		return
	}
	if b.StartsLine(r.Start) { // leave no line of nothing but blanks behind
		r.Start = b.LineAt(r.Start).Start
	}
	r.End += len(leadingBlanks(b.text.Slice(r.End, min(line.End, r.End+lookAround))))
	b.Replace(r, b.newline+indent)
}

// Open breaks the line between two brackets, and leaves the cursor on a new line between them.
func (b *Buffer) Open() {
	at := b.Cursor()
	outer := b.newline + b.Indentation(at)
	b.change(alone, At(at+len(outer)+len(b.unit)), text.Edit{Start: at, End: at, Text: outer + b.unit + outer})
}

// Reindent gives the cursor's line another indentation, as part of the last step of the history.
func (b *Buffer) Reindent(indent string) {
	start, old := b.LineAt(b.Cursor()).Start, b.Indentation(b.Cursor())
	if old != indent {
		b.change(amending, At(b.Cursor()+len(indent)-len(old)), text.Edit{Start: start, End: start + len(old), Text: indent})
	}
}

// Indent indents the selected lines or, within one line, types up to the next level.
func (b *Buffer) Indent() {
	r := b.selection.Range()
	if line := b.LineAt(r.Start); r.End <= line.End {
		column := b.text.Position(r.Start, text.Runes).Column
		b.Type(b.unit[column%len(b.unit):])
		return
	}
	b.changeLines(func(line text.Range) text.Edit {
		if line.Start == line.End {
			return text.Edit{Start: line.Start, End: line.Start}
		}
		return text.Edit{Start: line.Start, End: line.Start, Text: b.unit}
	})
}

// Outdent takes one level of indentation from the selected lines.
func (b *Buffer) Outdent() {
	level := cells.Width(b.unit)
	b.changeLines(func(line text.Range) text.Edit {
		indent := leadingBlanks(b.text.Slice(line.Start, min(line.End, line.Start+level)))
		if tab := strings.IndexByte(indent, '\t'); tab >= 0 {
			indent = indent[:tab+1]
		}
		return text.Edit{Start: line.Start, End: line.Start + len(indent)}
	})
}

func (b *Buffer) changeLines(edit func(line text.Range) text.Edit) {
	r := b.selection.Range()
	first, last := b.LineOf(r.Start), b.LineOf(max(r.Start, r.End-1))
	edits := make([]text.Edit, 0, last-first+1)
	for n := first; n <= last; n++ {
		edits = append(edits, edit(b.text.Line(n)))
	}
	b.change(alone, b.selection.through(edits), edits...)
}

// through returns where s lies after edits that are in order and apart.
func (s Selection) through(edits []text.Edit) Selection {
	for i := len(edits) - 1; i >= 0; i-- {
		s = Selection{Shift(s.Anchor, edits[i]), Shift(s.Cursor, edits[i])}
	}
	return s
}
