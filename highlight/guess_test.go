package highlight

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPlainColoursWithoutAQuery(t *testing.T) {
	lang, err := registry.Load("testdata/orders.peg")
	require.NoError(t, err)
	const src = "# today\nship-to 'if 12' count 1.5 with \"a\\n 3\" with true ;\nship-to truest ;\n"
	assert.Equal(t, []string{
		"# today=comment", "ship-to=keyword", "'if 12'=string", "count=keyword", "1.5=constant.numeric", "with=keyword",
		`"a\n 3"=string`, "with=keyword", "true=keyword", "ship-to=keyword",
	}, described(t, viewWith(t, lang, src)))
	for seed := range *seeds {
		checkSession(t, viewWith(t, lang, strings.Repeat(src, 20)), seed, 30)
	}
}
