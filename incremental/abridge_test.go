package incremental

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

// A fresh tree shares no run with the old one, so none of its chains is abridged.
func TestSharedRunsOfAChainDoNotShowInTheChangedRanges(t *testing.T) {
	l, err := languages.Get("javascript")
	require.NoError(t, err)
	for _, link := range []string{"a + // c\n", "a.b(c).\n", "if (a) { b() } /* c */ else\n", "a = ", "// a\n"} {
		doc, err := Parse(t.Context(), l.Grammar(), []byte(strings.Repeat(link, 300)+"z\n"))
		require.NoError(t, err)
		for seed := range 60 {
			rng := rand.New(rand.NewPCG(uint64(seed), 0))
			at := rng.IntN(300) * len(link)
			e := []text.Edit{{Start: at, End: at, Text: link}, {Start: at, End: at + len(link)}, slip.Any(rng, doc.Text())}[seed%3]
			next, err := doc.Edit(t.Context(), e)
			require.NoError(t, err)
			fresh, err := ParseRope(t.Context(), l.Grammar(), next.Text())
			require.NoError(t, err)
			in, err := doc.request([]text.Edit{e})
			require.NoError(t, err)
			require.Equal(t, diff(doc.root, fresh.root, in.Changes), next.Changed(), "%+v among %q", e, link)
		}
	}
}
