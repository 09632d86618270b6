package highlight

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/text"
)

func TestTagWithNoNameTakesItsFirstLine(t *testing.T) {
	lang := withQuery(t, "json", "tags", `(array) @definition.list (array . (string) @name) @definition.named`)
	symbols, err := viewWith(t, lang, "[1,  2, \r\n[\"a\"], [3]]").Outline(t.Context())
	require.NoError(t, err)
	assert.Equal(t, `list [1, 2, (named "a", list [3])`, describeOutline(symbols))
	assert.Equal(t, text.Range{End: len("[1,  2,")}, symbols[0].NameRange)
}
