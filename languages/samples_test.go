package languages_test

// This file reads testdata/samples/NAME/: valid files of each bundled language, on which most tests here run.

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/internal/soak"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

func textsOf(t testing.TB, language string) soak.Texts {
	t.Helper()
	texts, err := soak.ReadTexts("testdata", language)
	require.NoError(t, err)
	return texts
}

func samples(t testing.TB, language string) []string { return textsOf(t, language).Files }

// eachLanguage runs a test on the samples of each bundled language, in parallel.
func eachLanguage(t *testing.T, test func(t *testing.T, language string, texts []string)) {
	for _, info := range languages.NewRegistry().List() {
		t.Run(info.Name, func(t *testing.T) {
			t.Parallel()
			test(t, info.Name, samples(t, info.Name))
		})
	}
}

// Without reuse, an edited tree would equal a fresh one whatever the parser did.
func TestSamplesAreValidAndLongEnoughForReuse(t *testing.T) {
	eachLanguage(t, func(t *testing.T, language string, texts []string) {
		reused := 0
		for i, src := range texts {
			doc := parse(t, language, src)
			assert.Empty(t, doc.Diagnostics(), "sample %d", i+1)
			next, err := doc.Edit(t.Context(), text.Edit{Start: len(src), End: len(src), Text: "\n"})
			require.NoError(t, err)
			reused += next.Stats().Reused
		}
		assert.GreaterOrEqual(t, len(texts[0]), 2000)
		assert.Positive(t, reused)
	})
}
