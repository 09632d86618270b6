package structured_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// FuzzNotation checks that a grammar is refused with a place, or parses any text.
func FuzzNotation(f *testing.F) {
	for _, feature := range features {
		for _, src := range slices.Sorted(maps.Keys(feature.trees)) {
			f.Add(backquoted(feature.grammar), src)
		}
	}
	for _, fault := range faults {
		f.Add(backquoted(strings.ReplaceAll(fault.grammar, "‸", "")), "a")
	}
	f.Fuzz(func(t *testing.T, grammar []byte, src string) {
		structured.ReadHeader(grammar)
		g, err := structured.Load("g.peg", grammar)
		if err != nil {
			var list structured.Errors
			require.ErrorAs(t, err, &list)
			require.NotEmpty(t, list)
			for _, e := range list {
				require.True(t, e.File == "g.peg" && e.Line > 0 && e.Column > 0 && e.Range.End <= len(grammar), "%+v", *e)
			}
			return
		}
		for _, warning := range g.Warnings() {
			require.NotEmpty(t, warning.Message)
		}
		requireParses(t, g, src[:min(len(src), 64)]) // an ambiguous grammar takes cubic time
	})
}

// requireParses parses a text whole and in two halves. Only a stated limit may stop that.
func requireParses(t *testing.T, g *structured.Grammar, src string) {
	half := len(src) / 2
	fresh, err := incremental.Parse(t.Context(), g, []byte(src))
	var edited *incremental.Document
	if err == nil {
		edited, err = incremental.Parse(t.Context(), g, []byte(src[:half]))
	}
	if err == nil {
		edited, err = edited.Edit(t.Context(), text.Edit{Start: half, End: half, Text: src[half:]})
	}
	if err != nil {
		require.ErrorAs(t, err, new(*pegll.LimitError))
		return
	}
	require.Equal(t, text.Range{End: len(src)}, fresh.Root().Range())
	require.Equal(t, fresh.Root().HasError(), len(fresh.Diagnostics()) > 0)
	require.Empty(t, syntax.Difference(edited.Tree(), fresh.Tree()))
}
