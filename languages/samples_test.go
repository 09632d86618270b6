package languages_test

// This file reads testdata/samples/NAME/: valid files of each bundled language, on which most tests here run.

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

// samples returns the texts of a language, in the order of their names. An edition such as go@0.25 has those of its language.
func samples(t testing.TB, language string) (texts []string) {
	t.Helper()
	plain, _, _ := strings.Cut(language, "@")
	dir := filepath.Join("testdata", "samples", plain)
	files, _ := os.ReadDir(dir)
	require.NotEmpty(t, files, "a bundled language needs sample files in %s", dir)
	for _, file := range files {
		src, err := os.ReadFile(filepath.Join(dir, file.Name()))
		require.NoError(t, err)
		texts = append(texts, string(src))
	}
	return texts
}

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
			reused += editAndCompare(t, language, doc, text.Edit{Start: len(src), End: len(src), Text: "\n"}).Stats().Reused
		}
		assert.GreaterOrEqual(t, len(texts[0]), 2000)
		assert.Positive(t, reused)
	})
}
