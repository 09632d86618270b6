package analysis_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/derivative"
	"github.com/coppice-parser/coppice/structured"
)

func randomExpr(r *rand.Rand, depth int) string {
	atoms := []string{`"a"`, `"a"`, `"b"`, `"ab"`, `"aa"`, `~"b"`, "`a+`", "word", "other"}
	forms := []string{"(_ _)", "(_ _)", "(_ / _)", "(_)?", "(_)*", "(_)+", "(&(_) _)", "(!(_) _)", "nested(_, _, _)", "_"}
	if depth == 0 {
		return atoms[r.IntN(len(atoms))]
	}
	form := forms[r.IntN(len(forms))]
	for strings.Contains(form, "_") {
		form = strings.Replace(form, "_", randomExpr(r, r.IntN(depth)), 1)
	}
	return form
}

// A warning that b is never chosen in a / b says that !a b matches nothing.
func TestHiddenAlternativesAreNeverChosen(t *testing.T) {
	texts := []string{""}
	for i := 0; len(texts[i]) < 4; i++ {
		texts = append(texts, texts[i]+"a", texts[i]+"b", texts[i]+" ")
	}
	headers := []string{"", `@trivia " " ;`, `@longest ; @trivia " " ;`, `@longest ; @trivia " " ; @reserved word "ab" ;`,
		`@reserved word "ab" ;`}
	warned := 0
	for seed := range uint64(1500) {
		r := rand.New(rand.NewPCG(seed, 0))
		rules := fmt.Sprintf("%s a = \"\" %s ; b = \"\" %s ; other = \"b\" %s ; word = `[ab]+` ;",
			headers[r.IntN(len(headers))], randomExpr(r, 2), randomExpr(r, 2), randomExpr(r, 1))
		g, err := structured.Load("g.peg", []byte("s = a / b ; "+rules))
		if err != nil || !slices.ContainsFunc(g.Warnings(),
			func(w *structured.Error) bool { return strings.Contains(w.Message, "a hides b, which is never chosen") }) {
			continue
		}
		warned++
		g, err = structured.Load("g.peg", []byte("s = !a b ~`.`* ; "+rules))
		require.NoError(t, err)
		chosen, err := derivative.New(g)
		require.NoError(t, err)
		for _, text := range texts {
			require.Error(t, chosen.Check(t.Context(), strings.NewReader(text)), "seed %d: b is chosen on %q in %s", seed, text, rules)
		}
	}
	require.Greater(t, warned, 200)
}
