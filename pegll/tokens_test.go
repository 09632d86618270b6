package pegll_test

// Factoring, forecasts and repair by layout act only where tokens compete and there is trivia.

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
)

var (
	ruleUses = regexp.MustCompile(`[( ][SAC]\b`)
	letters  = regexp.MustCompile(`ab|.`)
)

// withTokens returns a random grammar as one with trivia, a name in place of
// "c", fields and line tests, under a list of regions; and items that may fit it.
func withTokens(src string, g *structured.Grammar, rng *rand.Rand) (string, []string) {
	src = ruleUses.ReplaceAllStringFunc(src, func(use string) string {
		return use[:1] + []string{"", "", "f:", "g:", "sameline "}[rng.IntN(5)] + use[1:]
	})
	src = "@longest ; @trivia `[ \\n]+` comment ; " + []string{"", `@reserved name "a" ;`}[rng.IntN(2)] +
		"\ntext = item* ; item = nested(\"<\", S, \">\") / nested(\"{\", item*, \"}\") ;\n" +
		strings.ReplaceAll(src, `"c"`, "name") + "name = `[a-c]+` ; comment = `#.*` ;"
	var items []string
	for range 8 {
		fuel := 30
		words := letters.ReplaceAllStringFunc(sentence(rng, sealed.Open(g.Program()).Definition().Rules[0].Body, &fuel, 4), func(word string) string {
			return word + []string{" ", " ", " ", "\n    ", " # x\n    "}[rng.IntN(5)]
		})
		items = append(items, "<"+words+">")
	}
	return src, items
}

func TestBothGaitsAgreeWhereTokensCompete(t *testing.T) {
	valid := 0
	eachGrammar(t, 600**scale, randomGrammar, func(src string, plain *structured.Grammar, rng *rand.Rand) {
		src, items := withTokens(src, plain, rng)
		g := load(t, src)
		var good strings.Builder
		for _, item := range items {
			f, err := incremental.Forest(t.Context(), g, []byte(item))
			require.NoError(t, err)
			if f.Count() != nil && f.Count().Sign() == 0 {
				if rng.IntN(4) == 0 {
					require.True(t, parse(t, g, item).Root().HasError(), "%q with\n%s", item, src)
					require.True(t, parseGenerally(t, g, item).Root().HasError(), "%q with\n%s", item, src)
				}
				continue
			}
			tree := parse(t, g, item).Tree()
			require.False(t, tree.Root().HasError(), "%q with\n%s", item, src)
			if f.Count() != nil { // in a cycle, no derivation is the first
				require.Empty(t, syntax.Difference(tree, parseGenerally(t, g, item)), "%q with\n%s", item, src)
			}
			good.WriteString("  " + item + "\n")
			valid++
		}
		if good.Len() == 0 || rng.IntN(4) > 0 {
			return
		}
		doc := parse(t, g, strings.Repeat("{\n"+strings.Repeat(good.String(), 500/good.Len()+1)+"}\n", 2))
		for range 3 {
			e := slip.Any(rng, doc.Text())
			next, err := doc.Edit(t.Context(), e)
			require.NoError(t, err)
			require.Empty(t, syntax.Difference(next.Tree(), parse(t, g, next.Text().String()).Tree()), "%#v on %q with\n%s", e, doc.Text(), src)
			doc = next
		}
	})
	require.Greater(t, valid, 1000)
}
