// Package buffer is the editing model: a text with a selection, a history and
// closed folds. It knows no screen, no file and no parser.
package buffer

import (
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/internal/textdiff"
	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/cells"
)

// maxEdits is the most edits that one change keeps apart. More are joined into
// one, which is quicker for the rope, the history and the parser alike.
const maxEdits = 256

// A Selection runs from Anchor to Cursor, in either direction.
type Selection struct{ Anchor, Cursor int }

// At returns the empty selection at offset.
func At(offset int) Selection { return Selection{offset, offset} }

// Range returns the selected bytes.
func (s Selection) Range() text.Range {
	return text.Range{Start: min(s.Anchor, s.Cursor), End: max(s.Anchor, s.Cursor)}
}

// Empty reports whether nothing is selected.
func (s Selection) Empty() bool { return s.Anchor == s.Cursor }

// A Buffer is a text being edited. Its cursor is never inside a closed fold.
type Buffer struct {
	text      text.Rope
	selection Selection
	goal      *cells.Column // where a run of vertical moves aims
	history   history
	folds     foldSet
	edits     []text.Edit // not yet taken
	newline   string
	shape     Shape
	wrapped   []section // in order
}

// New returns a buffer with the cursor at the start of src.
func New(src text.Rope) *Buffer {
	return &Buffer{text: src, newline: detectNewline(src), shape: Shape{TabWidth: cells.TabWidth}}
}

// Text returns the text as it is now.
func (b *Buffer) Text() text.Rope { return b.text }

// Selection returns the selection.
func (b *Buffer) Selection() Selection { return b.selection }

// Cursor returns the offset of the cursor.
func (b *Buffer) Cursor() int { return b.selection.Cursor }

// LineOf returns the number, from 0, of the line that holds offset.
func (b *Buffer) LineOf(offset int) int { return b.text.Position(offset, text.Bytes).Line }

// LineAt returns the line that holds offset, without its line end.
func (b *Buffer) LineAt(offset int) text.Range { return b.text.Line(b.LineOf(offset)) }

// Select sets the selection, and opens the folds that hide its cursor.
func (b *Buffer) Select(s Selection) {
	b.history.seal()
	b.place(s)
}

func (b *Buffer) place(s Selection) {
	b.selection, b.goal = Selection{b.settle(s.Anchor), b.settle(s.Cursor)}, nil
	b.folds.reveal(b.selection.Cursor)
}

// settle moves an offset into the text, and out of the middle of a glyph or a CRLF.
func (b *Buffer) settle(offset int) int {
	glyph := cells.Around(b.text, max(0, offset))
	if glyph.Start < offset {
		return glyph.End
	}
	return glyph.Start
}

// TakeEdits returns the edits made since the last call, in sequence.
func (b *Buffer) TakeEdits() []text.Edit {
	edits := b.edits
	b.edits = nil
	return edits
}

// Replace replaces r by s as one step of the history, and puts the cursor after s.
func (b *Buffer) Replace(r text.Range, s string) { b.replace(alone, r, s) }

func (b *Buffer) replace(kind stepKind, r text.Range, s string) {
	b.change(kind, At(r.Start+len(s)), text.Edit{Start: r.Start, End: r.End, Text: s})
}

// Edit makes edits that are in order and apart, all in the offsets of the present
// text, as one step of the history. The selection stays with its text.
func (b *Buffer) Edit(edits ...text.Edit) { b.change(alone, b.selection.through(edits), edits...) }

// change is Edit for a kind of step, and with the selection that is to follow.
func (b *Buffer) change(kind stepKind, after Selection, edits ...text.Edit) {
	edits = slices.DeleteFunc(slices.Clone(edits), func(e text.Edit) bool { return e.Start == e.End && e.Text == "" })
	if len(edits) == 0 {
		return
	}
	if len(edits) > maxEdits {
		edits = []text.Edit{join(b.text, edits)}
	}
	slices.Reverse(edits) // from the back, no edit moves the next
	inverse := b.apply(edits)
	b.history.record(step{kind: kind, edits: edits, inverse: inverse, before: b.selection, after: after})
	b.place(after)
}

func join(src text.Rope, edits []text.Edit) text.Edit {
	start, end := edits[0].Start, edits[len(edits)-1].End
	old, at := src.Slice(start, end), start
	var joined strings.Builder
	for _, e := range edits {
		joined.WriteString(old[at-start : e.Start-start])
		joined.WriteString(e.Text)
		at = e.End
	}
	return text.Edit{Start: start, End: end, Text: joined.String()}
}

// apply makes edits in sequence, and returns for each the edit that takes it back.
func (b *Buffer) apply(edits []text.Edit) (inverse []text.Edit) {
	for _, e := range edits {
		next, err := b.text.Apply(e)
		if err != nil {
			panic(err) // every edit is made from the text that it applies to
		}
		inverse = append(inverse, text.Edit{Start: e.Start, End: e.Start + len(e.Text), Text: strings.Clone(b.text.Slice(e.Start, e.End))})
		b.text = next
		b.wrapped = b.wrapped[:0]
		b.folds.shift(e)
		b.edits = append(b.edits, e)
	}
	return inverse
}

// Reset replaces the whole text as one step of the history. It edits only the
// part that differs, so that the cursor and the folds outside it stay.
func (b *Buffer) Reset(s string) {
	e := textdiff.Edit(b.text.String(), s)
	b.change(alone, At(Shift(b.Cursor(), e)), e)
	b.newline = detectNewline(b.text)
}

// Shift returns where an offset lies after e. One that e replaced, or at which
// it inserts, goes to the start of the new text.
func Shift(offset int, e text.Edit) int {
	if offset <= e.Start || offset < e.End {
		return min(offset, e.Start)
	}
	return offset + len(e.Text) - (e.End - e.Start)
}
