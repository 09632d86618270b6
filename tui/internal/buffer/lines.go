package buffer

// This file indents, moves and copies whole lines. The last line of a text may have no line end, and still is one.

import (
	"strings"

	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/cells"
)

// SelectedLines returns the numbers of the first and last line that the selection has some of, or of the cursor's line.
func (b *Buffer) SelectedLines() (first, last int) {
	r := b.selection.Range()
	return b.LineOf(r.Start), b.LineOf(max(r.Start, r.End-1))
}

// block returns the lines from first to last with all that they hide, without the last line end.
func (b *Buffer) block(first, last int) text.Range {
	first, _ = b.Shown(first)
	_, last = b.Shown(last)
	return text.Range{Start: b.text.Line(first).Start, End: b.text.Line(last).End}
}

// WholeLine returns the cursor's line with its line end and all that it hides.
func (b *Buffer) WholeLine() text.Range {
	line := b.LineOf(b.Cursor())
	r := b.block(line, line)
	return text.Range{Start: r.Start, End: cells.After(b.text, r.End)}
}

// PasteLines puts what [Buffer.WholeLine] gave above the cursor's line.
func (b *Buffer) PasteLines(lines string) {
	start := b.LineAt(b.Cursor()).Start
	if !strings.HasSuffix(lines, "\n") && !strings.HasSuffix(lines, "\r") && start < b.text.Len() {
		lines += b.newline
	}
	b.change(alone, At(b.Cursor()+len(lines)), text.Edit{Start: start, End: start, Text: lines})
}

// Duplicate repeats the selected lines below themselves, and takes the selection to the lower ones.
func (b *Buffer) Duplicate() {
	r := b.block(b.SelectedLines())
	copied := b.text.Slice(r.Start, r.End) + b.lineEndAt(r.End)
	b.change(alone, b.selection.moved(len(copied)), text.Edit{Start: r.Start, End: r.Start, Text: copied})
}

// lineEndAt returns the line end at offset, or the text's usual one at its end.
func (b *Buffer) lineEndAt(offset int) string {
	if offset == b.text.Len() {
		return b.newline
	}
	return b.text.Slice(offset, cells.After(b.text, offset))
}

// MoveLines swaps the selected lines with the one below them, or above for a negative direction. A closed fold counts as one line.
func (b *Buffer) MoveLines(direction int) {
	r := b.block(b.SelectedLines())
	end, other := b.text.Len(), b.LineOf(r.Start)-1
	if direction > 0 {
		other = b.LineOf(r.End) + 1
	}
	// What follows the text's last line end is no line to trade places with.
	if other < 0 || r.Start == end || b.text.Line(other).Start == end {
		return
	}
	passed := b.block(other, other)
	upper, lower := passed, r
	if direction > 0 {
		upper, lower = r, passed
	}
	between, jumping := b.text.Slice(upper.End, lower.Start), b.text.Slice(passed.Start, passed.End)
	moved := b.selection.moved(direction * (len(jumping) + len(between)))
	folds := b.folds.swapped(upper, lower)
	if direction > 0 {
		b.change(alone, moved, text.Edit{Start: r.Start, End: r.Start, Text: jumping + between}, text.Edit{Start: r.End, End: passed.End})
	} else {
		b.change(alone, moved, text.Edit{Start: passed.Start, End: r.Start}, text.Edit{Start: r.End, End: r.End, Text: between + jumping})
	}
	b.folds = folds
	b.folds.reveal(b.Cursor())
}

func (s Selection) moved(by int) Selection { return Selection{s.Anchor + by, s.Cursor + by} }

// Indent indents the selected lines by unit or, with no selection, types up to the next level.
func (b *Buffer) Indent(unit string) {
	if b.selection.Empty() {
		b.Type(unit[b.text.Position(b.Cursor(), text.Runes).Column%len(unit):])
		return
	}
	b.changeLines(func(line text.Range) text.Edit {
		if line.Start == line.End {
			return text.Edit{Start: line.Start, End: line.Start}
		}
		return text.Edit{Start: line.Start, End: line.Start, Text: unit}
	})
}

// Outdent takes one level of indentation from the selected lines.
func (b *Buffer) Outdent(unit string) {
	level := len(unit)
	if unit == "\t" {
		level = b.shape.TabWidth
	}
	b.changeLines(func(line text.Range) text.Edit {
		indent := leadingBlanks(b.text.Slice(line.Start, min(line.End, line.Start+level)))
		if tab := strings.IndexByte(indent, '\t'); tab >= 0 {
			indent = indent[:tab+1]
		}
		return text.Edit{Start: line.Start, End: line.Start + len(indent)}
	})
}

func (b *Buffer) changeLines(edit func(line text.Range) text.Edit) {
	first, last := b.SelectedLines()
	edits := make([]text.Edit, 0, last-first+1)
	for n := first; n <= last; n++ {
		edits = append(edits, edit(b.text.Line(n)))
	}
	b.Edit(edits...)
}
