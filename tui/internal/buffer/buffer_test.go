package buffer

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/cells"
)

func TestEveryVersionComesBackAndEditsTellTheSameStory(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 20 {
		mirror := text.FromString("one\r\n  世界 e\u0301\n\xff\rtwo\n")
		b := New(mirror)
		versions := map[Version]string{0: mirror.String()}
		commands := []func(){
			func() { b.Type("x") }, func() { b.Type(" ") }, func() { b.Paste("a\nb") }, func() { b.Break("  ") },
			func() { b.Erase(Motion(random.IntN(4))) }, func() { b.Move(Motion(random.IntN(8)), random.IntN(2) == 0) },
			func() { b.MoveRows(random.IntN(5)-2, true) }, func() { b.Indent("  ") }, func() { b.Outdent("  ") }, func() { b.Open("  ") },
			func() { b.Amend(text.Edit{Text: "\t"}) },
			func() { b.Undo() }, func() { b.Redo() }, func() { b.Reset("two\n") },
			b.Duplicate, func() { b.MoveLines(2*random.IntN(2) - 1) }, func() { b.SetShape(Shape{4, random.IntN(6)}) },
		}
		check := func() {
			var err error
			mirror, err = mirror.Apply(b.TakeEdits()...)
			require.NoError(t, err)
			require.Equal(t, mirror.String(), b.Text().String())
			if known, ok := versions[b.Version()]; ok {
				require.Equal(t, known, mirror.String())
			}
			versions[b.Version()] = mirror.String()
		}
		for range 200 {
			commands[random.IntN(len(commands))]()
			check()
		}
		for b.Undo() {
			check()
		}
		assert.Equal(t, Version(0), b.Version())
	}
}

func TestUndoTakesBackAWordAtATime(t *testing.T) {
	b := New(text.Rope{})
	for _, r := range "one two" {
		b.Type(string(r))
	}
	b.Undo()
	assert.Equal(t, "one", b.Text().String())
}

func TestAFoldOpensOnlyForEditsThatTouchIt(t *testing.T) {
	const src = "top\nhead {\nbody\n}\nend"
	for edit, survives := range map[text.Edit]bool{
		{Start: 0, End: 0, Text: "\n\n"}: true,
		{Start: 3, End: 4}:               true,
		{Start: 10, End: 10, Text: "//"}: true,
		{Start: 18, End: 21}:             true,
		{Start: 10, End: 10, Text: "\n"}: false,
		{Start: 10, End: 11}:             false,
		{Start: 12, End: 13}:             false,
		{Start: 17, End: 18}:             false,
	} {
		b := New(text.FromString(src))
		hidden, ok := Foldable(b.Text(), 1, 3, 17)
		require.True(t, ok)
		b.Fold(hidden)
		b.Replace(text.Range{Start: edit.Start, End: edit.End}, edit.Text)
		first, last := b.Shown(b.LineOf(strings.Index(b.Text().String(), "head")))
		assert.Equal(t, survives, last == first+2, "%+v", edit)
	}
}

func TestManyEditsBecomeOne(t *testing.T) {
	b := New(text.FromString(strings.Repeat("aaa\n", 50_000)))
	var edits []text.Edit
	for at := 0; at < b.Text().Len(); at += 4 {
		edits = append(edits, text.Edit{Start: at, End: at + 2, Text: "b"})
	}
	b.Edit(edits...)
	assert.Equal(t, strings.Repeat("ba\n", 50_000), b.Text().String())
	assert.Len(t, b.TakeEdits(), 1)
}

func TestAClosedFoldMovesAsOneLine(t *testing.T) {
	b := New(text.FromString("top\nhead {\nbody\n}\nend"))
	hidden, _ := Foldable(b.Text(), 1, 3, 17)
	b.Fold(hidden)
	for _, step := range []struct {
		cursorLine, direction int
		want                  string
		header                int
	}{{0, 1, "head {\nbody\n}\ntop\nend", 0}, {0, 1, "top\nhead {\nbody\n}\nend", 1}, {4, -1, "top\nend\nhead {\nbody\n}", 2}} {
		b.MoveTo(b.Text().Line(step.cursorLine).Start, false)
		b.MoveLines(step.direction)
		require.Equal(t, step.want, b.Text().String())
		first, last := b.Shown(step.header)
		require.Equal(t, [2]int{step.header, step.header + 2}, [2]int{first, last})
	}
}

func TestRowsCoverTheTextAndAreTheSameFromEitherSide(t *testing.T) {
	pieces := []string{"word ", "a", " ", "\t", "世", "e\u0301", "\xff", "\u202e", "👩‍🚀", "unbroken"}
	random := rand.New(rand.NewPCG(1, 1))
	for _, width := range []int{1, 2, 9, 73} {
		var all strings.Builder
		for _, length := range []int{0, 3, 60, 3000, 0} {
			for range length {
				all.WriteString(pieces[random.IntN(len(pieces))])
			}
			all.WriteString("\r\n")
		}
		b := New(text.FromString(all.String()))
		b.SetShape(Shape{TabWidth: 8, WrapWidth: width})
		var again strings.Builder
		for row, more := b.RowAt(0), true; more; {
			used, glyphs := 0, 0
			for _, g := range row.Glyphs(cells.Place{Offset: row.Start}) {
				used, glyphs = used+g.Width, glyphs+1
			}
			require.True(t, glyphs <= 1 || used < width || used == width && !row.Last, "%d cells in a row of %d", used, width)
			require.Equal(t, row.Range, b.RowAt(row.Within(row.End)).Range)
			again.WriteString(b.Text().Slice(row.Start, row.End))
			above := row
			if row, more = b.Below(row); more {
				require.Equal(t, above.Range, b.Step(row, -1).Range)
			}
		}
		require.Equal(t, strings.ReplaceAll(all.String(), "\r\n", ""), again.String())
	}
}
