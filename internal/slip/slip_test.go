package slip_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

// eachMade calls check with many mistakes of a sort in a Go text, and the text after each.
func eachMade(t *testing.T, src string, mistake slip.Mistake, check func(before text.Rope, edits []text.Edit, after string)) {
	t.Helper()
	lang, err := languages.Get("go")
	require.NoError(t, err)
	doc, err := incremental.Parse(t.Context(), lang.Grammar(), []byte(src))
	require.NoError(t, err)
	rng, subject, made := rand.New(rand.NewPCG(1, 2)), slip.NewSubject(doc.Text(), doc.Root()), 0
	for range 200 {
		if edits := mistake(rng, subject); edits != nil {
			after, err := doc.Text().Apply(edits...)
			require.NoError(t, err)
			check(doc.Text(), edits, after.String())
			made++
		}
	}
	require.Greater(t, made, 100)
}

func TestThreeSlipsAreEachWithinFiveLinesOfTheLast(t *testing.T) {
	gaps := map[int]bool{}
	eachMade(t, strings.Repeat("var a = f(1)\n", 60), slip.Three, func(src text.Rope, edits []text.Edit, _ string) {
		require.Len(t, edits, 3)
		for i := range 2 {
			gaps[src.Position(edits[i].Start, text.Bytes).Line-src.Position(edits[i+1].Start, text.Bytes).Line] = true
		}
	})
	assert.Equal(t, map[int]bool{1: true, 2: true, 3: true, 4: true, 5: true}, gaps)
}

func TestAMisspellingChangesOnlyAKeyword(t *testing.T) {
	eachMade(t, "var name int\n", slip.Misspelling, func(_ text.Rope, _ []text.Edit, after string) {
		assert.Regexp(t, `^(ar|vr|va|avr|vra|vvar|vaar|varr) name int\n$`, after)
	})
}

func TestEitherSideOfAConflictIsTheText(t *testing.T) {
	const src = "var a int\nvar b int\nvar c int\nvar d int\nvar e int\n"
	eachMade(t, src, slip.Conflict, func(_ text.Rope, _ []text.Edit, after string) {
		head, rest, _ := strings.Cut(after, "<<<<<<< HEAD\n")
		ours, rest, _ := strings.Cut(rest, "=======\n")
		theirs, tail, _ := strings.Cut(rest, ">>>>>>> topic\n")
		assert.Equal(t, src, head+ours+tail)
		assert.Equal(t, ours, theirs)
	})
}

func TestLostShiftsNodesByTheEditsBeforeThem(t *testing.T) {
	node := func(kind string, start, end int) slip.Node {
		return slip.Node{Kind: kind, Range: text.Range{Start: start, End: end}}
	}
	src := text.FromString("a\nb\nc\nd\ne\n")
	edits := []text.Edit{{Start: 6, End: 7}, {Start: 2, End: 2, Text: "(("}}
	before := []slip.Node{node("a", 0, 1), node("all", 0, 9), node("b", 2, 3), node("c", 4, 5), node("d", 6, 7), node("e", 8, 9)}
	assert.Empty(t, slip.Lost(src, edits, before, []slip.Node{node("a", 0, 1), node("c", 6, 7), node("e", 9, 10)}))
	assert.Equal(t, []slip.Node{node("c", 4, 5), node("e", 8, 9)},
		slip.Lost(src, edits, before, []slip.Node{node("a", 0, 1), node("other", 6, 7), node("e", 10, 11)}))
}
