package pegll_test

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/text"
)

const catalan = `S = S S | "a" ;`

func forest(t *testing.T, grammar, src string) *pegll.Forest {
	t.Helper()
	f, err := incremental.Forest(t.Context(), load(t, grammar), []byte(src))
	require.NoError(t, err)
	return f
}

func TestCatalanManyDerivationsInCubicWork(t *testing.T) {
	for _, n := range []int64{1, 2, 3, 4, 10, 50} {
		want := new(big.Int).Binomial(2*(n-1), n-1)
		require.Equal(t, want.Div(want, big.NewInt(n)), forest(t, catalan, strings.Repeat("a", int(n))).Count())
	}
	steps := func(n int) int { return parse(t, load(t, catalan), strings.Repeat("a", n)).Stats().Steps }
	require.Less(t, steps(120), 9*steps(60))
}

func TestTreesAreAllTheDerivations(t *testing.T) {
	var trees []string
	for tree := range forest(t, catalan, "aaaaa").Trees() {
		trees = append(trees, shape(tree.Root()))
	}
	require.Contains(t, trees, shape(parse(t, load(t, catalan), "aaaaa").Root()))
	slices.Sort(trees)
	require.Len(t, trees, 14)
	require.Len(t, slices.Compact(trees), 14)

	for tree := range forest(t, catalan, strings.Repeat("a", 60)).Trees() {
		require.Equal(t, 60, tree.Root().End(), "the first of 10^32 trees comes at once")
		break
	}
}

func TestElementsAndAmbiguities(t *testing.T) {
	f := forest(t, catalan, "aaa")
	var elements []string
	for e := range f.Elements() {
		elements = append(elements, e.String())
	}
	require.Subset(t, elements, []string{`(S ::= "a" •, 0, 0, 1)`, `(S ::= S • S, 0, 0, 2)`, `(S ::= S S •, 0, 1, 3)`, `(S ::= S S •, 0, 2, 3)`})
	require.Equal(t, []pegll.Ambiguity{{Rule: "S", Range: text.Range{End: 3}, Alternatives: []pegll.Element{
		{Rule: "S", Slot: "S S •", Pivot: 1, End: 3}, {Rule: "S", Slot: "S S •", Pivot: 2, End: 3},
	}}}, f.Ambiguities())

	var dot strings.Builder
	require.NoError(t, f.WriteDot(&dot))
	require.Equal(t, 6, strings.Count(dot.String(), "shape=ellipse"))
	require.Equal(t, 2, strings.Count(dot.String(), "shape=point"))
	require.Contains(t, dot.String(), `label="\"a\""`)
}

func TestForestsOfCyclesAndErrors(t *testing.T) {
	cyclic := forest(t, `S = S | "a" ;`, "a")
	require.Nil(t, cyclic.Count())
	require.Len(t, slices.Collect(cyclic.Trees()), 1)

	empty := forest(t, catalan, "ab")
	require.Zero(t, empty.Count().Sign())
	require.Empty(t, slices.Collect(empty.Trees()))
	require.Empty(t, slices.Collect(empty.Elements()))
}
