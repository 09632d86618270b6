//go:build corpora

package compare

// This file tests imported grammars beside the packages that they come from.

import (
	"io/fs"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/structured"
)

func TestEveryPackageImports(t *testing.T) {
	count := 0
	require.NoError(t, filepath.WalkDir(cachePath("peers"), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == "grammar.json" {
			_, fault := structured.Import(Read(path).Src)
			assert.NoError(t, fault, path)
			count++
		}
		return err
	}))
	assert.Greater(t, count, len(WithoutScanner))
}

func TestImportsAgreeOnSentences(t *testing.T) {
	for _, name := range WithoutScanner {
		least := 98.0
		if name == "groovy" { // most of its sentences have several readings
			least = 92
		}
		row := must(Lookup(name))
		r, err := row.CompareSentences(must(structured.Load(name, must(structured.Import(row.GrammarJSON())).Source)), 2000, 2)
		require.NoError(t, err)
		assert.GreaterOrEqual(t, Percent(r.Same, r.Valid), least, "%s: %v", name, r.Differences[:min(3, len(r.Differences))])
	}
}
