package pegll_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A fresh parse takes strides, and an edit never does. This grammar has more of them than a program keeps.
func TestStridesGiveTheTreeOfTheirInstructions(t *testing.T) {
	var rules, src strings.Builder
	var names []string
	for i := range 700 {
		names = append(names, fmt.Sprintf("s%d", i))
		fmt.Fprintf(&rules, "s%d = \"k%d\" first:word? (\"+\" / \"-\" / \"*\") (\"!\" last:word)? \";\" ;\n", i, i)
		fmt.Fprintf(&src, "k%d a + ! b ; k%d - ;\n", i, i)
	}
	g := load(t, "@longest ; @trivia `\\s+` ; file = ("+strings.Join(names, " / ")+")* ; word = `[a-j]+` ;\n"+rules.String())
	edited, err := parse(t, g, "").Edit(t.Context(), text.Edit{Text: src.String()})
	require.NoError(t, err)
	require.Empty(t, edited.Diagnostics())

	var group sync.WaitGroup
	for range 3 {
		group.Go(func() {
			fresh, err := incremental.Parse(t.Context(), g, []byte(src.String()))
			if assert.NoError(t, err) {
				assert.Empty(t, syntax.Difference(fresh.Tree(), edited.Tree()))
			}
		})
	}
	group.Wait()
}
