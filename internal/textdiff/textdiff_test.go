package textdiff

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/text"
)

func TestEditIsTheSmallest(t *testing.T) {
	assert.Equal(t, text.Edit{Start: 1, End: 2, Text: "xy"}, Edit("abc", "axyc"))
	assert.Equal(t, text.Edit{Start: 2, End: 3}, Edit("aaa", "aa"))
	assert.Equal(t, text.Edit{Start: 2, End: 2}, Edit("ab", "ab"))
	assert.Equal(t, text.Edit{Text: "a"}, Edit("", "a"))
}

func TestStringsAndRopesAgree(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	old := strings.Repeat("aab\n", 5000)
	before := text.FromString(old)
	for range 500 {
		start := rng.IntN(len(old))
		made := text.Edit{Start: start, End: min(len(old), start+rng.IntN(600)), Text: old[:rng.IntN(600)]}
		after, err := before.Apply(made)
		require.NoError(t, err)

		e := Edit(old, after.String())
		require.Equal(t, after.String(), old[:e.Start]+e.Text+old[e.End:])
		require.LessOrEqual(t, len(e.Text), len(made.Text))
		from, oldEnd, end := Ropes(before, after)
		require.Equal(t, e, text.Edit{Start: from, End: oldEnd, Text: after.Slice(from, end)})
	}
}
