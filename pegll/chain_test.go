package pegll_test

// This file tests long chains and long runs of comments, which are stored, reused and repaired as lists.

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// A chain is a text with any number of links, each of which has the word "xy" in it.
type chain struct{ name, grammar, head, link, tail string }

const words = "@longest ; @trivia `[ \\n]+` comment `%.*` ; S = _top ; comment = `#.*` ; name = `[a-z]+` ;\n"

const contextual = "@contextual ; @trivia `\\s` comment ; S = (_e ';')* ; comment = `#.*` ; name = `[a-z]+` ;" +
	`_e = cluster { right (_e "=" _e) -> set ; left (_e ("+" / ">>") _e) -> sum ; name ; }`

var chains = []chain{
	{"sum", "go", "package p\nvar s = a +\n", "\txy +\n", "\tz\n"},
	{"sum on one line", "python", "s = a", " + xy * 2", "\n"},
	{"calls", "javascript", "a\n", "  // c\n  .then(xy)\n", "  .done();\n"},
	{"else if in Go", "go", "package p\nfunc f() {\n\tif a {\n", "\t} else if xy == 1 {\n\t\tg(1)\n", "\t} else {\n\t\th()\n\t}\n}\n"},
	{"else if in JavaScript", "javascript", "function f() {\n  if (a) {\n  }", " else /* c */ if (xy) {\n    g(1);\n  }", "\n}\n"},
	{"assignments", "javascript", "v =\n", "  xy.b =\n", "  1;\n"},
	{"conditionals", "javascript", "v =\n", "  xy ? 1 :\n", "  0;\n"},
	{"conditionals in Python", "python", "v = (\n", "  1 if xy else\n", "  0)\n"},
	{"powers", "python", "v = ", "xy ** -", "2\n"},
	{"arrows", "javascript", "f =\n", "  xy =>\n", "  0;\n"},
	{"comments", "go", "package p\n\n", "// xy and more\n", "func f() {}\n"},
	{"comments in a block", "python", "def f():\n    a\n", "    # xy\n", "    'b'\n"},
	{"comments on one line", "javascript", "a = ", "/* xy */ ", "\n1\n"},
	{"last comments", "go", "package p\n", "// xy\n", ""},
	{"comments without nodes", words + `_top = block ; block = name+ ;`, "", "% xy\n", "a b"},
	{"a list by recursion", words + `_top = name "," _top / name ;`, "", "xy, # c\n", "z"},
	{"a list of nodes", words + `_top = list ; list = head:name ";" rest:list? ;`, "# c\n", "xy; # c\n", ""},
	{"under a flag", words + `@flags f ; _top = e ; e = name ":" with(f, e) / when(f) "." ;`, "", "xy:\n", "."},
	{"a start rule that recurs on the left", "@longest ; @trivia `\\s` ; S = name | S ',' name ; name = `[a-z]+` ;", "a", ",\n xy", "\n"},
	{"a start rule that recurs on the right", "@trivia `\\s` ; S = name ',' rest:S / name ; name = `[a-z]+` ;", "", "xy,\n", "z"},
	{"comments by a rule", "@trivia `\\s` comment ; S = name* ; name = `[a-z]+` ; comment = nested('<', (name / comment)*, '>') ;", "a ", "<xy <b>>\n", "c"},
	{"contextual sum", contextual, "a", " + xy >> b\n", ";"},
	{"contextual assignments", contextual, "v =\n", " xy =\n", " a;"},
	{"contextual comments", contextual, "a;", "# xy\n", "a;"},
	{"operators without nodes", words + `_top = cluster { left _top "+" _top / (_top "!") -> bang ; name ; }`, "a", " + xy + b!\n", ""},
}

func (c chain) text(links int) string { return c.head + strings.Repeat(c.link, links) + c.tail }

// word returns the offset of the word in a link.
func (c chain) word(link int) int {
	return len(c.head) + link*len(c.link) + strings.Index(c.link, "xy")
}

func eachChain(t *testing.T, test func(t *testing.T, c chain, g *structured.Grammar)) {
	for _, c := range chains {
		t.Run(c.name, func(t *testing.T) {
			if l, err := languages.Get(c.grammar); err == nil {
				test(t, c, l.Grammar())
			} else {
				test(t, c, load(t, c.grammar))
			}
		})
	}
}

func edit(t *testing.T, doc *incremental.Document, edits ...text.Edit) *incremental.Document {
	t.Helper()
	next, err := doc.Edit(t.Context(), edits...)
	require.NoError(t, err)
	return next
}

func insertion(at int, typed string) text.Edit { return text.Edit{Start: at, End: at, Text: typed} }

func requireFresh(t *testing.T, doc *incremental.Document, what ...any) {
	t.Helper()
	require.Empty(t, syntax.Difference(doc.Tree(), parse(t, doc.Grammar(), doc.Text().String()).Tree()), what...)
}

func TestAChainHasTheSameTreeAtAnyLength(t *testing.T) {
	eachChain(t, func(t *testing.T, c chain, g *structured.Grammar) {
		for _, links := range []int{1, 11, 12, 13, 23, 24, 25, 26, 47, 48, 49, 50, 100, 700} {
			doc := parse(t, g, c.text(links))
			require.Empty(t, doc.Diagnostics(), links)
			require.Empty(t, syntax.Difference(doc.Tree(), parseGenerally(t, g, c.text(links))), links)
			if strings.Contains(c.name, "comments") && !strings.Contains(c.name, "without") {
				require.Equal(t, links, strings.Count(doc.Root().String(), "(comment)")+strings.Count(doc.Root().String(), "(comment (name) (c"))
			}
		}
	})
}

func TestAnEditInAChainTakesLogarithmicWork(t *testing.T) {
	const links = 8000
	eachChain(t, func(t *testing.T, c chain, g *structured.Grammar) {
		doc := parse(t, g, c.text(links))
		for _, link := range []int{0, 30, links / 2, links - 1} {
			at, start := c.word(link), len(c.head)+link*len(c.link)
			for _, e := range []text.Edit{insertion(at+1, "q"), insertion(start, c.link), {Start: start, End: start + len(c.link)}} {
				next := edit(t, doc, e)
				require.Less(t, next.Stats().Steps, 4000, "%+v", e)
				require.Less(t, next.Stats().Reparsed, 3000, "%+v", e)
				if link == 0 || e.Text == "q" {
					requireFresh(t, next, "%+v", e)
				}
				if e.Text == "q" {
					require.Len(t, next.Changed(), 1)
					require.LessOrEqual(t, next.Changed()[0].End-next.Changed()[0].Start, len(c.link))
				}
			}
		}
	})
}

func TestEditedChainsEqualFreshOnes(t *testing.T) {
	eachChain(t, func(t *testing.T, c chain, g *structured.Grammar) {
		first := parse(t, g, c.text(150))
		tokens := slip.Tokens(first.Root(), "")
		for seed := range 12 * *scale {
			rng := rand.New(rand.NewPCG(uint64(seed), 2))
			e := slip.At(rng, first.Text(), tokens[rng.IntN(len(tokens))])
			for doc, n := first, 0; n < 4; n++ {
				undo := slip.Undo(doc.Text(), e)
				doc = edit(t, doc, e)
				requireFresh(t, doc, "seed %d, edit %d: %+v", seed, n, e)
				if e = slip.Any(rng, doc.Text()); rng.IntN(4) == 0 {
					e = undo
				}
			}
		}
	})
}

// requireErrorsAt checks that there is one diagnostic for each offset, on its line and near it.
func requireErrorsAt(t *testing.T, doc *incremental.Document, offsets ...int) {
	t.Helper()
	require.Equal(t, len(offsets), len(doc.Diagnostics()))
	for i, d := range doc.Diagnostics() {
		require.InDelta(t, offsets[i], d.Range.Start, 8, d.Message)
	}
}

// eachMendableChain leaves out the comments, in which nothing is a slip.
func eachMendableChain(t *testing.T, test func(t *testing.T, c chain, g *structured.Grammar)) {
	eachChain(t, func(t *testing.T, c chain, g *structured.Grammar) {
		if !strings.Contains(c.name, "comments") {
			test(t, c, g)
		}
	})
}

func TestASlipInAChainIsOneErrorAtAnyLength(t *testing.T) {
	eachMendableChain(t, func(t *testing.T, c chain, g *structured.Grammar) {
		steps := map[int]int{}
		for _, links := range []int{2000, 8000} {
			doc := parse(t, g, c.text(links))
			for _, link := range []int{3, 100, links - 1} {
				broken := edit(t, doc, insertion(c.word(link), "]"))
				typed := edit(t, broken, insertion(c.word(link)+2, "q"))
				requireErrorsAt(t, typed, c.word(link))
				steps[links] += broken.Stats().Steps + typed.Stats().Steps
				if links == 2000 {
					requireFresh(t, typed)
				}
			}
		}
		require.Less(t, steps[8000], steps[2000]*3/2)
	})
}

func TestSlipsInAChainAreRepairedAndReusedOneByOne(t *testing.T) {
	const links, apart = 4000, 100
	eachMendableChain(t, func(t *testing.T, c chain, g *structured.Grammar) {
		var slips []text.Edit
		var offsets []int
		for link := apart; link < links; link += apart {
			offsets = append(offsets, c.word(link)+len(slips))
			slips = append(slips, insertion(offsets[len(slips)], "]"))
		}
		broken := edit(t, parse(t, g, c.text(links)), slips...)
		requireErrorsAt(t, broken, offsets...)
		typed := edit(t, broken, insertion(offsets[len(offsets)/2]+2, "q"))
		requireFresh(t, typed)
		require.Less(t, typed.Stats().Steps, broken.Stats().Steps/4)
	})
}

func TestAChainGoesOnAfterAnySortOfSlip(t *testing.T) {
	l, err := languages.Get("go")
	require.NoError(t, err)
	sum := chains[0]
	src, lines := sum.head+strings.Repeat(sum.link, 40), []int{}
	for _, slip := range []string{"xy", "xy )+", "(xy +", "xy ,+", "xy xy +", "xy + /", "f(xy +", "xy {+"} {
		lines = append(lines, strings.Count(src, "\n"))
		src += "\t" + slip + "\n" + strings.Repeat(sum.link, 900)
	}
	doc := parse(t, l.Grammar(), src+sum.tail)
	var found []int
	for _, d := range doc.Diagnostics() {
		found = append(found, strings.Count(src[:d.Range.Start], "\n"))
	}
	require.Equal(t, lines, found)
}

func TestARightwardChainGoesOnWhereASlipLooksLikeItsEnd(t *testing.T) {
	for _, c := range []struct {
		chain
		slip string
	}{{chains[6], "  xy 1 :\n"}, {chains[7], "  1 xy else\n"}, {chains[9], "   =>\n"}} {
		l, err := languages.Get(c.grammar)
		require.NoError(t, err)
		const slips = 12
		src := c.head + strings.Repeat(strings.Repeat(c.link, 40)+c.slip, slips) + strings.Repeat(c.link, 40) + c.tail
		require.Equal(t, slips, len(parse(t, l.Grammar(), src).Diagnostics()), c.name)
	}
}

// A countdown is a context that is done once it has been asked so often.
type countdown struct {
	context.Context
	asks *int
}

func (c countdown) Err() error {
	if *c.asks--; *c.asks < 0 {
		return context.Canceled
	}
	return nil
}

func TestAParseOfAChainKeepsLookingAtItsContext(t *testing.T) {
	eachChain(t, func(t *testing.T, c chain, g *structured.Grammar) {
		src, asks := []byte(c.text(20_000)), 1<<30
		doc, err := incremental.Parse(countdown{t.Context(), &asks}, g, src)
		require.NoError(t, err)
		asked := 1<<30 - asks
		require.Greater(t, asked, doc.Stats().Steps/10_000)
		asks = asked / 2
		_, err = incremental.Parse(countdown{t.Context(), &asks}, g, src)
		require.ErrorIs(t, err, context.Canceled)
	})
}

func TestChainsThatFailTakeLinearWork(t *testing.T) {
	for _, grammar := range []string{
		`S = (R / "a")* ; R = "a" R / "a" "b" ;`,
		`S = (R / "a")* ; R = "a" R / "b" ;`,
		`S = (R "b" / "a")* ; R = "a" R / "a" ;`,
		`S = R / "a"* ; R = X / Y / "b" ; X = "a" R ; Y = "a" "a" R ;`,
		`S = R / "a"* ; R = "a" R / "a" R "c" / "b" ;`,
		`S = (_E "b" / "a")* ; _E = cluster { (_E "a") -> more ; "a" ; }`,
	} {
		g := load(t, grammar)
		small, large := parse(t, g, strings.Repeat("a", 2000)), parse(t, g, strings.Repeat("a", 8000))
		require.Empty(t, large.Diagnostics(), grammar)
		require.Less(t, large.Stats().Steps, 9*small.Stats().Steps/2, grammar)
		require.Less(t, large.Stats().Steps, 8000*400, grammar)
	}
}

// A recursion is a random grammar whose rules call each other in tail position, with the texts of its alternatives.
type recursion struct {
	rules        []string
	alternatives [][]alternative
}

type alternative struct {
	source, text string
	calls        int // the rule that it calls last, or -1
}

func randomRecursion(rng *rand.Rand, fields bool) (r recursion) {
	r.rules = []string{"A", "_B", "C"}
	rng.Shuffle(len(r.rules), func(i, j int) { r.rules[i], r.rules[j] = r.rules[j], r.rules[i] })
	r.rules = r.rules[:1+rng.IntN(3)]
	heads := []alternative{
		{source: `"a"`, text: "a"}, {source: `"b"`, text: "b"}, {source: `"c"`, text: "c"}, {source: `"a" "b"`, text: "ab"},
		{source: `W`, text: "d"}, {source: `W "e"`, text: "de"}, {source: `"e"+`, text: "ee"}, {source: `nested("(", W*, ")")`, text: "(dd)"},
	}
	for range r.rules {
		var alternatives []alternative
		for i := range 2 + rng.IntN(3) {
			a := heads[rng.IntN(len(heads))]
			a.calls = rng.IntN(len(r.rules))
			call := r.rules[a.calls]
			if fields && rng.IntN(2) == 0 {
				call = "next:" + call
			}
			switch n := rng.IntN(10); {
			case i > 0 && n < 3:
				a.calls = -1
			case n == 3:
				a.source += " (" + call + ")?"
			case n == 4:
				a.source = "(" + a.source + " " + call + ") -> N"
			case n == 5:
				a.source += " (" + call + ` "") -> N`
			case n == 6 && i > 0:
				a.source += " " + call + ` "f"`
			default:
				a.source += " " + call
			}
			alternatives = append(alternatives, a)
		}
		r.alternatives = append(r.alternatives, alternatives)
	}
	return r
}

func (r recursion) source(rng *rand.Rand) string {
	s := fmt.Sprintf("S = %s %s ;\nW = \"d\" \"\" ;\n", r.rules[0], []string{`""`, `("a" / "b" / "c" / "d" / "e")*`}[rng.IntN(2)])
	for i, name := range r.rules {
		var sources []string
		for _, a := range r.alternatives[i] {
			sources = append(sources, a.source)
		}
		s += name + " = " + strings.Join(sources, " / ") + []string{"", "", ` / ""`}[rng.IntN(3)] + " ;\n"
	}
	return s
}

// sentence returns some links, with what between returns after each, and perhaps an end.
func (r recursion) sentence(rng *rand.Rand, links int, between func() string) string {
	var b strings.Builder
	for rule, n := 0, 0; rule >= 0 && n < links+rng.IntN(4); {
		a := r.alternatives[rule][rng.IntN(len(r.alternatives[rule]))]
		if n >= links || a.calls >= 0 && !strings.HasSuffix(a.source, `"f"`) {
			b.WriteString(a.text + between())
			rule, n = a.calls, n+1
		}
	}
	return b.String()
}

func TestRandomChainsAgreeWithTheReference(t *testing.T) {
	long := 0
	for seed := range 400 * *scale {
		rng := rand.New(rand.NewPCG(uint64(seed), 3))
		r := randomRecursion(rng, false)
		src := r.source(rng)
		g, err := structured.Load("random.peg", []byte(src))
		if err != nil {
			continue
		}
		for range 3 {
			input := r.sentence(rng, 30+rng.IntN(100), func() string { return "" })
			ref := reference{text: input, seeds: map[call][]match{}, fuel: 30_000}
			want := longest(ref.call(call{rule: sealed.Open(g.Program()).Definition().Rules[0]}))
			if ref.fuel < 0 || want.end != len(input) && seed%8 != 0 {
				continue
			}
			root := parse(t, g, input).Root()
			require.Equal(t, want.end != len(input), root.HasError(), "%q with\n%s", input, src)
			if !root.HasError() {
				require.Equal(t, want.nodes, shape(root), "%q with\n%s", input, src)
				long++
			}
		}
	}
	require.Greater(t, long, 200)
}

func TestRandomChainsWithCommentsAndFieldsSurviveEdits(t *testing.T) {
	valid := 0
	for seed := range 60 * *scale {
		rng := rand.New(rand.NewPCG(uint64(seed), 4))
		r := randomRecursion(rng, true)
		src := "@trivia `[ \\n]+` comment ;\n" + r.source(rng) + "comment = `#+` ;\n"
		g, err := structured.Load("random.peg", []byte(src))
		if err != nil {
			continue
		}
		spaces := slices.Concat(slices.Repeat([]string{" ", "\n", " # "}, 20), []string{strings.Repeat(" #", 120)})
		doc := parse(t, g, r.sentence(rng, 30+rng.IntN(200), func() string { return spaces[rng.IntN(len(spaces))] }))
		for range 4 {
			if !doc.Root().HasError() {
				require.Empty(t, syntax.Difference(doc.Tree(), parseGenerally(t, g, doc.Text().String())), "%q with\n%s", doc.Text(), src)
				valid++
			}
			start := rng.IntN(doc.Text().Len())
			e := text.Edit{Start: start, End: min(doc.Text().Len(), start+rng.IntN(3)), Text: []string{"", "a", "b", "c", "d", " ", "#", "("}[rng.IntN(8)]}
			before := doc.Text()
			doc = edit(t, doc, e)
			requireFresh(t, doc, "seed %d: %+v on %q with\n%s", seed, e, before, src)
		}
	}
	require.Greater(t, valid, 40)
}

// BenchmarkChainKeystroke types in the middle and at the end of chains of growing length.
func BenchmarkChainKeystroke(b *testing.B) {
	for _, c := range []chain{chains[0], chains[4], chains[10]} {
		l, err := languages.Get(c.grammar)
		require.NoError(b, err)
		for _, links := range []int{1000, 8000, 1_000_000} {
			doc, err := incremental.Parse(b.Context(), l.Grammar(), []byte(c.text(links)))
			require.NoError(b, err)
			for _, typed := range []struct {
				name string
				text.Edit
			}{
				{"letter", insertion(c.word(links/2), "q")},
				{"slip", insertion(c.word(links/2), ")")},
				{"last slip", insertion(c.word(links-1), "h(a\"z\"")},
			} {
				b.Run(fmt.Sprintf("%s/%d/%s", c.name, links, typed.name), func(b *testing.B) {
					var next *incremental.Document
					for b.Loop() {
						next, err = doc.Edit(b.Context(), typed.Edit)
					}
					require.NoError(b, err)
					b.ReportMetric(float64(next.Stats().Steps), "steps")
					b.ReportMetric(float64(len(next.Diagnostics())), "errors")
				})
			}
		}
	}
}
