package languages_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/soak"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

// seededEdits is a taste of make soak, for each language.
const seededEdits = 600

func bundled(t testing.TB, language string) *languages.Language {
	t.Helper()
	l, err := languages.Get(language)
	require.NoError(t, err)
	return l
}

func parse(t testing.TB, language, src string) *incremental.Document {
	t.Helper()
	doc, err := incremental.Parse(t.Context(), bundled(t, language).Grammar(), []byte(src))
	require.NoError(t, err)
	return doc
}

// requireFresh makes some edits, one a step, and compares each result with a fresh parse.
func requireFresh(t testing.TB, language, src string, edits ...text.Edit) {
	t.Helper()
	c := soak.Case{Text: src, Steps: slices.Collect(slices.Chunk(edits, 1))}
	require.NoError(t, c.Check(t.Context(), bundled(t, language)))
}

func TestEditsEqualFreshParses(t *testing.T) {
	eachLanguage(t, func(t *testing.T, language string, _ []string) {
		plan := soak.Plan{Language: bundled(t, language), Texts: textsOf(t, language), Edits: seededEdits, RepairSteps: 5000}
		counts, err := plan.Run(t.Context(), rand.New(rand.NewPCG(1, 0)))
		require.NoError(t, err)
		require.Positive(t, counts.Reused)
	})
}

func TestTypingAFileEqualsFreshParses(t *testing.T) {
	eachLanguage(t, func(t *testing.T, language string, texts []string) {
		var keys []text.Edit
		for i := range 800 {
			keys = append(keys, text.Edit{Start: i, End: i, Text: texts[0][i : i+1]})
		}
		requireFresh(t, language, "", keys...)
	})
}

func TestLineEndsAndMarksKeepTheShape(t *testing.T) {
	eachLanguage(t, func(t *testing.T, language string, texts []string) {
		for _, src := range texts {
			src = strings.TrimRight(src, "\n") + "\n"
			want := parse(t, language, src).Root().String()
			for _, variant := range []string{strings.ReplaceAll(src, "\n", "\r\n"), "\uFEFF" + src, src[:len(src)-1]} {
				require.Equal(t, want, parse(t, language, variant).Root().String())
			}
		}
	})
}
