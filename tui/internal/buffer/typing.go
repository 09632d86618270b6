package buffer

// This file inserts and erases, in the line ends that the text already uses.

import (
	"strings"

	"github.com/coppice-parser/coppice/text"
)

func detectNewline(src text.Rope) string {
	if src.LineCount() < 2 {
		return "\n"
	}
	return src.Slice(src.Line(0).End, src.Line(1).Start)
}

func leadingBlanks(s string) string { return s[:len(s)-len(strings.TrimLeft(s, " \t"))] }

// Newline returns the line end that new lines get.
func (b *Buffer) Newline() string { return b.newline }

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
func (b *Buffer) Erase(m Motion) {
	if !b.selection.Empty() {
		b.Replace(b.selection.Range(), "")
		return
	}
	b.replace(erasing, Selection{b.Cursor(), b.target(m)}.Range(), "")
}

// Backspace erases to the left: within an indentation of spaces, back to the level before. It calls unit only there.
func (b *Buffer) Backspace(unit func() string) {
	at := b.Cursor()
	if indent := b.Indentation(at); b.selection.Empty() && indent != "" && !strings.Contains(indent, "\t") && b.StartsLine(at) {
		b.replace(erasing, text.Range{Start: at - 1 - (len(indent)-1)%len(unit()), End: at}, "")
		return
	}
	b.Erase(Left)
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
func (b *Buffer) Open(unit string) {
	at := b.Cursor()
	outer := b.newline + b.Indentation(at)
	b.change(alone, At(at+len(outer)+len(unit)), text.Edit{Start: at, End: at, Text: outer + unit + outer})
}

// Amend makes an edit before the cursor, as part of the last step of the history.
func (b *Buffer) Amend(e text.Edit) {
	b.change(amending, At(b.Cursor()+len(e.Text)-(e.End-e.Start)), e)
}

// through returns where s lies after edits that are in order and apart.
func (s Selection) through(edits []text.Edit) Selection {
	for i := len(edits) - 1; i >= 0; i-- {
		s = Selection{Shift(s.Anchor, edits[i]), Shift(s.Cursor, edits[i])}
	}
	return s
}
