package buffer

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/text"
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
			func() { b.MoveRows(random.IntN(5)-2, true) }, b.Indent, b.Outdent, b.Open, func() { b.Reindent("\t") },
			func() { b.Undo() }, func() { b.Redo() }, func() { b.Reset("two\n") },
			func() { b.ReplaceAll(Pattern{Text: "x"}, "yx", text.Range{End: b.Text().Len()}) },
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

func TestSearchAcrossWindows(t *testing.T) {
	for shift := range 8 {
		pad := strings.Repeat(".", searchWindow-shift)
		src := text.FromString(pad + "ÉtÉ" + pad)
		want, all := text.Range{Start: len(pad), End: len(pad) + 5}, text.Range{End: src.Len()}
		first, _ := Smart("été").First(src, all)
		last, _ := Smart("été").Last(src, all)
		assert.Equal(t, [2]text.Range{want, want}, [2]text.Range{first, last})
		_, found := Smart("Été").First(src, all)
		assert.False(t, found)
	}
}

func TestManyReplacementsAreOneEdit(t *testing.T) {
	b := New(text.FromString(strings.Repeat("aaa\n", 50_000)))
	assert.Equal(t, 50_000, b.ReplaceAll(Pattern{Text: "aa"}, "b", text.Range{End: b.Text().Len()}))
	assert.Equal(t, strings.Repeat("ba\n", 50_000), b.Text().String())
	assert.Len(t, b.TakeEdits(), 1)
}
