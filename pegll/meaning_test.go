package pegll_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/ir"
	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

var scale = flag.Int("scale", 1, "multiplies the cases of the property tests")

func load(t *testing.T, src string) *structured.Grammar {
	t.Helper()
	g, err := structured.Load("test.peg", []byte(src))
	require.NoError(t, err)
	return g
}

func parse(t *testing.T, g *structured.Grammar, src string) *incremental.Document {
	t.Helper()
	doc, err := incremental.Parse(t.Context(), g, []byte(src))
	require.NoError(t, err)
	return doc
}

// parseGenerally sends every rule down the general gait.
func parseGenerally(t *testing.T, g *structured.Grammar, src string) *syntax.Tree {
	t.Helper()
	rope := text.FromString(src)
	out, err := sealed.Open(g.Program()).Parse(t.Context(), engine.Request{Text: rope, General: true})
	require.NoError(t, err)
	return engine.NewTree(g.Vocabulary(), rope, out.Root)
}

// eachGrammar calls use with n random grammars that load.
func eachGrammar(t *testing.T, n int, use func(src string, g *structured.Grammar, rng *rand.Rand)) {
	for seed := uint64(0); n > 0; seed++ {
		rng := rand.New(rand.NewPCG(seed, 1))
		src := randomGrammar(rng)
		if g, err := structured.Load("random.peg", []byte(src)); err == nil {
			func() {
				defer func() {
					if r := recover(); r != nil {
						t.Logf("seed %d:\n%s", seed, src)
						panic(r)
					}
				}()
				use(src, g, rng)
			}()
			n--
		}
	}
}

func TestBothGaitsAgreeWithTheReference(t *testing.T) {
	valid, invalid := 0, 0
	eachGrammar(t, 3000**scale, func(src string, g *structured.Grammar, rng *rand.Rand) {
		rules := sealed.Open(g.Program()).Definition().Rules
		// With left recursion through "|", a backtracking parser finds no derivation first.
		ordered := !slices.ContainsFunc(rules, func(r *ir.Rule) bool { return r.Cycle != 0 && !r.Grows })
		for i := range 8 {
			fuel := 40
			input := sentence(rng, rules[0].Body, &fuel, 4)
			if input = input[:min(len(input), 8)]; i%4 == 0 {
				at := rng.IntN(len(input) + 1)
				input = input[:at] + string("abc"[rng.IntN(3)]) + input[at:]
			}
			r := reference{text: input, seeds: map[call][]match{}, fuel: 20_000}
			want := longest(r.call(call{rules[0], 0}))
			if r.fuel < 0 {
				continue
			}
			stack, general := parse(t, g, input).Tree(), parseGenerally(t, g, input)
			for gait, tree := range map[string]*syntax.Tree{"stack": stack, "general": general} {
				require.Equal(t, want.end != len(input), tree.Root().HasError(), "%s gait on %q with\n%s", gait, input, src)
				require.Equal(t, tree.Root().HasError(), len(tree.Diagnostics()) > 0, "%s gait on %q with\n%s", gait, input, src)
				if want.end == len(input) && ordered {
					require.Equal(t, want.nodes, shape(tree.Root()), "%s gait on %q with\n%s", gait, input, src)
				}
			}
			if i == 1 {
				f, err := incremental.Forest(t.Context(), g, []byte(input))
				require.NoError(t, err)
				require.Equal(t, want.end == len(input), f.Count() == nil || f.Count().Sign() > 0, "forest of %q with\n%s", input, src)
			}
			if want.end == len(input) {
				valid++
			} else {
				invalid++
			}
		}
	})
	require.Greater(t, min(valid, invalid), 5000)
}

func TestEditsEqualFreshParsesInRandomGrammars(t *testing.T) {
	eachGrammar(t, 250**scale, func(src string, g *structured.Grammar, rng *rand.Rand) {
		// A list of regions contains the ambiguity, and makes texts that are long enough for reuse.
		src = "text = nested(\"<\", S, \">\")* ;\n" + src
		var b strings.Builder
		for range 10 {
			fuel := 30
			s := sentence(rng, sealed.Open(g.Program()).Definition().Rules[0].Body, &fuel, 6)
			r := reference{text: s, seeds: map[call][]match{}, fuel: 20_000}
			if longest(r.call(call{sealed.Open(g.Program()).Definition().Rules[0], 0})).end == len(s) && r.fuel > 0 {
				b.WriteString("<" + s + ">")
			}
		}
		if b.Len() == 0 {
			return
		}
		g = load(t, src)
		doc := parse(t, g, strings.Repeat(b.String(), 900/b.Len()+1))
		for range 4 {
			start := rng.IntN(doc.Text().Len())
			e := text.Edit{Start: start, End: min(doc.Text().Len(), start+rng.IntN(3)), Text: []string{"", "a", "b", "c", "<", ">", "ab"}[rng.IntN(7)]}
			next, err := doc.Edit(t.Context(), e)
			require.NoError(t, err)
			require.Empty(t, syntax.Difference(next.Tree(), parse(t, g, next.Text().String()).Tree()), "%v on %q with\n%s", e, doc.Text(), src)
			doc = next
		}
	})
}
