package corpus_test

import (
	"cmp"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/corpus"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/structured"
)

// TestBundledLanguages runs languages/testdata/corpus/NAME/*.txt for each bundled language. To
// accept new trees, run: go run ./cmd/coppice grammar test --update languages/testdata/corpus/NAME
func TestBundledLanguages(t *testing.T) {
	for _, info := range languages.NewRegistry().List() {
		t.Run(info.Name, func(t *testing.T) {
			paths, err := corpus.Find(filepath.Join("../../../../languages/testdata/corpus", info.Name))
			require.NoError(t, err)
			require.NotEmpty(t, paths, "every bundled language has a corpus")
			for _, path := range paths {
				t.Run(filepath.Base(path), func(t *testing.T) { runCorpusFile(t, info.Name, path) })
			}
		})
	}
}

func runCorpusFile(t *testing.T, language, path string) {
	grammars := func(name string) (*structured.Grammar, error) {
		lang, err := languages.Get(cmp.Or(name, language))
		if err != nil {
			return nil, err
		}
		return lang.Grammar(), nil
	}
	file, err := corpus.Read(path, nil)
	require.NoError(t, err)
	for _, c := range file.Cases {
		t.Run(c.Name, func(t *testing.T) {
			result, err := c.Run(t.Context(), grammars)
			require.NoError(t, err)
			if result.Skipped {
				t.Skip("an attribute skips it")
			}
			if result.Failure != nil {
				t.Errorf("%s:%d:\n%s", path, c.Line, strings.Join(result.Failure, "\n"))
			}
		})
	}
}
