package languages_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/structured"
)

func TestTheHeaderOfABundledGrammarIsInItsFirstKilobyte(t *testing.T) {
	for _, info := range languages.NewRegistry().List() {
		src, err := os.ReadFile(filepath.Join("grammars", info.Name+".peg"))
		require.NoError(t, err)
		assert.Equal(t, structured.ReadHeader(src), info.Header, info.Name)
	}
}
