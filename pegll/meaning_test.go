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
	"github.com/coppice-parser/coppice/internal/graph"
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

// parseWith parses with the switches of a request.
func parseWith(t *testing.T, g *structured.Grammar, src string, in engine.Request) *syntax.Tree {
	t.Helper()
	in.Text = text.FromString(src)
	out, err := sealed.Open(g.Program()).Parse(t.Context(), in)
	require.NoError(t, err)
	return engine.NewTree(g.Vocabulary(), in.Text, out.Root)
}

// parseGenerally sends every rule down the general gait, with descriptors and no tables.
func parseGenerally(t *testing.T, g *structured.Grammar, src string) *syntax.Tree {
	t.Helper()
	return parseWith(t, g, src, engine.Request{General: true})
}

// eachGrammar calls use with n grammars from a source that load.
func eachGrammar(t *testing.T, n int, source func(*rand.Rand) string, use func(src string, g *structured.Grammar, rng *rand.Rand)) {
	for seed := uint64(0); n > 0; seed++ {
		rng := rand.New(rand.NewPCG(seed, 1))
		src := source(rng)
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

func plainBNF(rng *rand.Rand) string      { return randomBNF(rng, false) }
func preferringBNF(rng *rand.Rand) string { return randomBNF(rng, true) }

var shortcuts = []engine.Shortcuts{engine.Brackets, engine.Lists, engine.Follows, engine.Chains, ^engine.Shortcuts(0)}

// A tally counts the texts that were compared with the reference.
type tally struct{ valid, invalid, ambiguous int }

// check compares verdict, tree and forest with the reference, with all shortcuts and without some.
func (n *tally) check(t *testing.T, src string, g *structured.Grammar, input string, without engine.Shortcuts) {
	t.Helper()
	f, err := incremental.Forest(t.Context(), g, []byte(input))
	require.NoError(t, err)
	count := f.Count()
	r := reference{text: input, seeds: map[call][]match{}, fuel: 20_000, endsOnly: count == nil || count.Sign() == 0}
	want := longest(r.call(call{definition(g).Rules[0], 0}))
	if r.fuel < 0 {
		return
	}
	valid := want.end == len(input)
	require.Equal(t, valid, count == nil || count.Sign() > 0, "forest of %q with\n%s", input, src)
	requests := []engine.Request{{}, {Without: without}}
	if !strings.Contains(src, "prefer") && !strings.Contains(src, "avoid") {
		requests = append(requests, engine.Request{General: true})
	}
	for _, in := range requests {
		tree := parseWith(t, g, input, in)
		require.Equal(t, !valid, tree.Root().HasError(), "%+v on %q with\n%s", in, input, src)
		require.Equal(t, !valid, len(tree.Diagnostics()) > 0, "%+v on %q with\n%s", in, input, src)
		if valid && hasOrder(g) {
			require.Equal(t, want.nodes, shape(tree.Root()), "%+v on %q with\n%s", in, input, src)
		}
	}
	switch {
	case !valid:
		n.invalid++
	case count != nil && count.IsInt64() && count.Int64() <= 20:
		trees := slices.Collect(f.Trees())
		require.True(t, slices.ContainsFunc(trees, func(tree *syntax.Tree) bool { return shape(tree.Root()) == want.nodes }), "forest of %q with\n%s", input, src)
		n.ambiguous += min(1, len(trees)-1)
		fallthrough
	default:
		n.valid++
	}
}

func definition(g *structured.Grammar) *ir.Grammar { return sealed.Open(g.Program()).Definition() }

// hasOrder reports whether the derivations of a text have a first: no rule derives itself over the same text.
func hasOrder(g *structured.Grammar) bool {
	var alone func(e *ir.Expr) []*ir.Rule
	alone = func(e *ir.Expr) (rules []*ir.Rule) {
		if e.Op == ir.Call && !e.Rule.Grows {
			return []*ir.Rule{e.Rule}
		}
		for i, sub := range e.Subs {
			others := &ir.Expr{Op: ir.Sequence, Subs: slices.Concat(e.Subs[:i], e.Subs[i+1:])}
			if e.Op != ir.Sequence && e.Op != ir.Region || others.Nullable() {
				rules = append(rules, alone(sub)...)
			}
		}
		return rules
	}
	return len(graph.Cycles(definition(g).Rules, func(r *ir.Rule) []*ir.Rule { return alone(r.Body) })) == 0
}

// checkGrammars compares sentences of random grammars, and some that are spoilt, with the reference.
func checkGrammars(t *testing.T, count int, source func(*rand.Rand) string, letters string) (n tally) {
	eachGrammar(t, count**scale, source, func(src string, g *structured.Grammar, rng *rand.Rand) {
		without := shortcuts[rng.IntN(len(shortcuts))]
		for i := range 8 {
			fuel := 40
			input := sentence(rng, definition(g).Rules[0].Body, &fuel, 4)
			if input = input[:min(len(input), 9)]; i%4 == 0 {
				at := rng.IntN(len(input) + 1)
				input = input[:at] + string(letters[rng.IntN(len(letters))]) + input[at:]
			}
			n.check(t, src, g, input, without)
		}
	})
	return n
}

func TestBothGaitsAgreeWithTheReference(t *testing.T) {
	n := checkGrammars(t, 3000, randomGrammar, "abc")
	require.Greater(t, min(n.valid, n.invalid), 5000)
}

func TestContextFreeGrammarsAgreeWithTheReference(t *testing.T) {
	n := checkGrammars(t, 500, plainBNF, "ab+,()]")
	require.Greater(t, min(n.valid, n.invalid, 5*n.ambiguous), 300)
}

func TestPreferencesAgreeWithTheReference(t *testing.T) {
	n := checkGrammars(t, 300, preferringBNF, "ab+,()]")
	require.Greater(t, min(n.valid, n.invalid, 5*n.ambiguous), 200)
}

func TestEditsEqualFreshParsesInRandomGrammars(t *testing.T) {
	eachGrammar(t, 250**scale, randomGrammar, func(src string, g *structured.Grammar, rng *rand.Rand) {
		// A list of regions contains the ambiguity, and makes texts that are long enough for reuse.
		src = "text = nested(\"<\", S, \">\")* ;\n" + src
		var b strings.Builder
		for range 10 {
			fuel := 30
			s := sentence(rng, sealed.Open(g.Program()).Definition().Rules[0].Body, &fuel, 6)
			r := reference{text: s, seeds: map[call][]match{}, fuel: 20_000, endsOnly: true}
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

func TestOfTwoAliasesTheOuterCounts(t *testing.T) {
	for aliases, want := range map[string]string{
		"(pair -> _) -> _": "(S (digit) (digit))",
		"(pair -> _) -> b": "(S (b (digit) (digit)))",
		"(pair -> a) -> _": "(S (digit) (digit))",
		"(pair -> a) -> b": "(S (b (digit) (digit)))",
	} {
		g := load(t, "S = ("+aliases+") \".\" ; pair = digit digit ; digit = `[0-9]` ;")
		require.Equal(t, want, parse(t, g, "12.").Root().String(), aliases)
	}
}

func TestALookaheadForOneCharacterSeesAllOfIt(t *testing.T) {
	for token, matches := range map[string]string{
		`"k"i`: "kK", "`[a-k]+`": "ak", "`[^a]`": "kK\u212aAéü\xff", "`[aé]`": "aé", "`[^é]`": "kK\u212aaAü\xff",
	} {
		g := load(t, "S = &~"+token+" is / !~"+token+" not ; is = `.` ; not = `.` ;")
		for _, char := range []string{"k", "K", "\u212a", "a", "A", "é", "ü", "\xff"} {
			want := "(S (not))"
			if strings.Contains(matches, char) {
				want = "(S (is))"
			}
			require.Equal(t, want, parse(t, g, char).Root().String(), "%s before %q", token, char)
		}
	}
}
