package pegll_test

// The general gait does not factor, so it is the reference for the choices that the stack gait does.

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/syntax"
)

func TestAlternativesThatStartAlikeKeepTheirNodes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	pick := func(from ...string) string { return from[rng.IntN(len(from))] }
	valid := 0
	for range 60 {
		first := pick("marks?", "f:marks?", "_prefix?", "(marks / _prefix)?")
		src := "@longest ; @trivia `[ ]+` comment ; file = (r0 / _r1 / g:r2 / r3)* ;\n"
		for i, name := range []string{"r0", "_r1", "r2", "r3"} {
			second := pick("path", "h:path", "typed", "_prefix? path", "(path) -> alias")
			src += fmt.Sprintf("%s = %s %s \"%d\" ;\n", name, pick(first, first, first, ""), second, i)
		}
		src += `marks = "!"+ ; _prefix = "@" marks? / marks ; typed = path "?"? ; path = sep(name, ".") ;` +
			"name = `[a-z]+` ; comment = `#` ;"
		g := load(t, src)
		for range 20 {
			var words []string
			for range 2 {
				words = append(words, pick("", "#"), pick("", "!", "! !", "@ !"), pick("a", "a # . b"), pick("0", "1", "2", "3"))
			}
			text := strings.Join(words, " ")
			tree, reference := parse(t, g, text).Tree(), parseGenerally(t, g, text)
			require.Equal(t, reference.Root().HasError(), tree.Root().HasError(), "%q with\n%s", text, src)
			if !tree.Root().HasError() {
				require.Empty(t, syntax.Difference(tree, reference), "%q with\n%s", text, src)
				valid++
			}
		}
	}
	require.Greater(t, valid, 300)
}
