package highlight

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/text"
)

func TestARangeAmongTheLastCommentsFindsTheirFold(t *testing.T) {
	const src = "def f():\n    g()\n    # one\n\n    # two\n# three\n"
	v := viewOf(t, "python", src)
	for word, count := range map[string]int{"one": 1, "two": 1, "three": 0} {
		at := strings.Index(src, word)
		folds, err := v.Folds(t.Context(), text.Range{Start: at, End: at + 1})
		require.NoError(t, err)
		require.Len(t, folds, count, word)
		for _, fold := range folds {
			assert.Equal(t, "def f():\n    g()\n    # one\n\n    # two", src[fold.Range.Start:fold.Range.End])
		}
	}
}
