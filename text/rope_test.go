package text

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/require"
)

func randomText(rng *rand.Rand, pieces int) string {
	alphabet := []string{"a", "bcdefghij", "\n", "\r", "\r\n", "é", "日", "😀", "\xff", "\x80", "\xf0\x9f", "\x00"}
	var b strings.Builder
	for range pieces {
		b.WriteString(alphabet[rng.IntN(len(alphabet))])
	}
	return b.String()
}

func TestEditsAndPositionsAgreeWithAString(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	lineEnds := regexp.MustCompile("\r\n|\r|\n")
	var rope Rope
	model := ""
	for step := range 400 {
		size := []int{2, 2, 2, 50, 3000, 20000}[rng.IntN(6)]
		start := rng.IntN(len(model) + 1)
		e := Edit{start, min(len(model), start+rng.IntN(3*size)), randomText(rng, rng.IntN(size))}
		old, oldModel := rope, model
		var err error
		rope, err = rope.Apply(e)
		require.NoError(t, err)
		model = model[:e.Start] + e.Text + model[e.End:]
		require.True(t, model == rope.String() && oldModel == old.String(), "step %d", step)
		require.Equal(t, measureOf(model), rope.total())
		if step%8 != 0 {
			continue
		}
		lines := lineEnds.Split(model, -1)
		require.Len(t, lines, rope.LineCount())
		for range 30 {
			n := rng.IntN(len(lines))
			line := rope.Line(n)
			require.Equal(t, lines[n], rope.Slice(line.Start, line.End))
			for at := range lines[n] + " " {
				runes := []rune(lines[n][:at])
				for unit, column := range map[Unit]int{Bytes: at, Runes: len(runes), UTF16: len(utf16.Encode(runes))} {
					require.Equal(t, Position{n, column}, rope.Position(line.Start+at, unit))
					require.Equal(t, line.Start+at, rope.Offset(Position{n, column}, unit))
				}
			}
		}
	}
}

func TestClamping(t *testing.T) {
	rope := FromString("a😀\r\nb")
	require.Equal(t, 5, rope.Offset(Position{0, 99}, UTF16))
	require.Equal(t, 1, rope.Offset(Position{0, 2}, UTF16))
	require.Equal(t, 8, rope.Offset(Position{7, 0}, Bytes))
	require.Equal(t, Position{0, 1}, rope.Position(3, Runes))
	require.Equal(t, Position{0, 2}, rope.Position(6, Runes))
	require.Equal(t, Position{1, 1}, rope.Position(99, Bytes))
	require.Equal(t, "a", rope.Slice(-5, 1))
	require.Equal(t, Position{}, Rope{}.Position(3, UTF16))
}

func TestAnEditOutOfRangeLeavesTheText(t *testing.T) {
	for _, e := range []Edit{{Start: -1}, {Start: 2, End: 1}, {End: 5}} {
		rope, err := FromString("abc").Apply(Edit{Text: "x"}, e)
		var fault *RangeError
		require.ErrorAs(t, err, &fault)
		require.Equal(t, 1, fault.Index)
		require.Equal(t, "abc", rope.String())
	}
}

func TestManyEditsLeaveNoCrumbs(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	rope := FromString(strings.Repeat("x", 200_000))
	for rope.Len() > 20_000 {
		at := rng.IntN(rope.Len() - 20)
		rope, _ = rope.Apply(Edit{Start: at, End: at + 20})
	}
	leaves := 0
	for range rope.Chunks(0, rope.Len()) {
		leaves++
	}
	require.LessOrEqual(t, leaves, rope.Len()/minLeaf+1)
}

func TestReadEqualsNew(t *testing.T) {
	src := randomText(rand.New(rand.NewPCG(3, 3)), 200_000)
	rope, err := Read(strings.NewReader(src))
	require.NoError(t, err)
	require.Equal(t, measureOf(src), rope.total())
	require.True(t, src == rope.String())
}
