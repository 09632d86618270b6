package examples_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/derivative"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/structured"
)

func load(t *testing.T, path string) *structured.Grammar {
	t.Helper()
	g, err := structured.Load(path, []byte(read(t, path)))
	require.NoError(t, err)
	return g
}

func TestNoWarnings(t *testing.T) {
	paths, err := filepath.Glob("*/*.peg")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		assert.Empty(t, load(t, path).Warnings(), path)
	}
}

func TestSumsHaveCatalanManyTrees(t *testing.T) {
	g := load(t, "ambiguous/sum.peg")
	for operators, want := range []int64{1, 1, 2, 5, 14, 42, 132} {
		forest, err := incremental.Forest(t.Context(), g, []byte("1"+strings.Repeat(" + 1", operators)))
		require.NoError(t, err)
		assert.Equal(t, want, forest.Count().Int64())
	}
}

func TestABC(t *testing.T) {
	g := load(t, "abc/abc.peg")
	r, err := derivative.New(g)
	require.NoError(t, err)
	const most = 5
	for i := range most * most * most {
		a, b, c := i%most, i/most%most, i/most/most
		text := strings.Repeat("a", a) + strings.Repeat("b", b) + strings.Repeat("c", c)
		valid := a > 0 && a == b && b == c
		doc, err := incremental.Parse(t.Context(), g, []byte(text))
		require.NoError(t, err)
		assert.Equal(t, valid, !doc.Root().HasError(), "the machine on %q", text)
		assert.Equal(t, valid, r.Check(t.Context(), strings.NewReader(text)) == nil, "the stream %q", text)
	}
}
