package pegll_test

// These tests count work. None of them looks at a clock.

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

func TestBacktrackingTakesLinearWork(t *testing.T) {
	as := func(n int) string { return strings.Repeat("a", n) }
	for grammar, input := range map[string]func(int) string{
		`A = "a" A "b" / "a" A "c" / "" ;`:                       func(n int) string { return as(n) + strings.Repeat("c", n) },
		`A = X "b" / Y "c" / "" ; X = "a" A ; Y = "a" A ;`:       func(n int) string { return as(n) + strings.Repeat("c", n) },
		`S = ((("a"* "b" / "a")* "c" / "a")* "d" / "a")* "e"? ;`: as, // Bílka's nested loops
		`S = (L "b" / "a")* ; L = "a"+ ;`:                        as,
		`S = S "+" "a" / "a" ;`:                                  func(n int) string { return strings.Repeat("a+", n) + "a" },
		`S = S "+" "a" | "a" ;`:                                  func(n int) string { return strings.Repeat("a+", n) + "a" },
		`S = "a" "+" S | "a" ;`:                                  func(n int) string { return strings.Repeat("a+", n) + "a" },
		`S = nested("(", L, ")") ; L = "a" L | "" ;`:             func(n int) string { return "(" + as(n) + ")" },
		`S = (T / "a")* ; T = bind("a", "a" S bound) "b" ;`:      as, // binds of one text, however nested, share their results
		`S = "a"*? "b" ;`:                                        func(n int) string { return as(n) + "b" },
	} {
		g := load(t, grammar)
		small, large := parse(t, g, input(2000)), parse(t, g, input(8000))
		require.Empty(t, large.Diagnostics(), grammar)
		require.Less(t, large.Stats().Steps, 9*small.Stats().Steps/2, grammar)
		require.Less(t, large.Stats().Steps, 8000*400, grammar)
	}
}

func TestARightRecursiveListIsRepairedAndCompletedInLinearWork(t *testing.T) {
	g := load(t, "@longest ; @trivia `[ ]+` ; S = name \",\" S | name ; name = `[a-z]+` ;")
	broken := func(n int) *incremental.Document {
		return parse(t, g, strings.Repeat("a, ", n)+"b "+strings.Repeat("c, ", n)+"d")
	}
	small, large := broken(500), broken(2000)
	require.Less(t, large.Stats().Steps, 9*small.Stats().Steps/2)
	require.Len(t, large.Diagnostics(), 1)
	require.Contains(t, large.Diagnostics()[0].Message, `expected ","`)
	kinds, err := large.Expected(t.Context(), 3*2000+2)
	require.NoError(t, err)
	require.Len(t, kinds, 1)
	require.Equal(t, ",", g.Vocabulary().KindName(kinds[0]))
}

func TestTrialsKeepTheirCacheAfterAListIsRepaired(t *testing.T) {
	g := load(t, "@longest ; @trivia `[ ]+` ; S = _e ; name = `[a-z]+` ; number = `[0-9]+` ;"+
		`_e = cluster { left (_e ("+" / nested(_e, "-", _e)) _e) -> sum ; right ("-" _e) -> negation ; number / name ; }`)
	doc := parse(t, g, strings.Repeat("a - 2 -07", 26)+"a - ")
	require.NotEmpty(t, doc.Diagnostics())
	require.Less(t, doc.Stats().Steps, 2_000_000)
}

func TestAnItemThatHandsOverAListOnEveryLineIsRepairedInBoundedWork(t *testing.T) {
	g := load(t, "@trivia `\\s+` ; S = w \"/\" w \"/\" w ; w = list(`[a-z]+`, w \"/\" w \"/\" w) ;")
	for _, word := range []string{"c", strings.Repeat("c", 20)} { // errors as dense as noise, and not
		const lines = 100
		doc := parse(t, g, strings.Repeat("?\n/"+word+"/\n", lines))
		require.NotEmpty(t, doc.Diagnostics())
		require.Less(t, doc.Stats().Steps, 25_000*lines, word)
	}
}

func TestAnErrorThatHidesManyListsIsNotMadeAgainFromEachItem(t *testing.T) {
	g := load(t, "@longest ; @trivia `\\s+` directive ; @directives directive ; file = _items ; name = `[a-z]+` ;"+
		`_items = newline? ((if / newline? ((if / call) newline?)* call) newline?)* ;
		if = nested("#if", _items, "#end") ; call = name nested("(", name*, ")") ; directive = "#if" / "#end" ;`)
	const unit = "#if\nf(?B?&?u)\n#end\n"
	small, large := parse(t, g, strings.Repeat(unit, 200)), parse(t, g, strings.Repeat(unit, 800))
	require.Less(t, large.Stats().Steps, 5*small.Stats().Steps)
}

func TestALongAmbiguousListTakesItsFirstDerivation(t *testing.T) {
	const n = 30_000
	root := parse(t, load(t, `S = (two | one)*? ; two = "a" "a" ; one = "a" "" ;`), strings.Repeat("a", 2*n+1)).Root()
	require.Equal(t, "(S"+strings.Repeat(" (two)", n)+" (one))", root.String())
}

func TestADeepChoiceAmongDerivationsNeedsNoDeepStack(t *testing.T) {
	for grammar, first := range map[string]string{
		`E = avoid(1, "a" "=" E) | B "!" ; B = "a" "=" B | "b" ;`:  "(B",
		`E = prefer(1, "a" "=" E) | B "!" ; B = "a" "=" B | "b" ;`: "(E",
	} {
		doc := parse(t, load(t, grammar), strings.Repeat("a=", 5000)+"b!")
		require.Empty(t, doc.Diagnostics(), grammar)
		require.Less(t, doc.Stats().Steps, 5000*200, grammar)
		require.True(t, strings.HasPrefix(doc.Root().String(), "(E "+first), grammar)
	}
}

func TestALongChainIsTheSameInBothGaitsAndAfterAnEdit(t *testing.T) {
	l, err := languages.Get("go")
	require.NoError(t, err)
	src := "package p\nvar x = /* c */ " + strings.Repeat("a.b(c) + /* d */ e*f +\n", 600) + "g\n"
	doc := parse(t, l.Grammar(), src)
	require.Empty(t, syntax.Difference(doc.Tree(), parseGenerally(t, l.Grammar(), src)))
	for _, typed := range []string{"x", ")", "\n"} {
		next, err := doc.Edit(t.Context(), text.Edit{Start: len(src) / 2, End: len(src) / 2, Text: typed})
		require.NoError(t, err)
		require.Empty(t, syntax.Difference(next.Tree(), parse(t, l.Grammar(), next.Text().String()).Tree()))
	}
}

func TestAnAlternativeFailsOnlyWithItsLastBranch(t *testing.T) {
	g := load(t, `X = A "b" / "a" "a" "b" "c" ; A = "a" | "a" "a" ;`)
	require.False(t, parse(t, g, "aab").Root().HasError())
	require.True(t, parse(t, g, "aabc").Root().HasError(), "the first alternative matches, so the second is not tried")
}

func TestTheTreeIsTheFirstDerivation(t *testing.T) {
	doc := parse(t, load(t, `S = A A "c" ; A = ("c" | "") | "c" "a" ;`), "cac")
	require.Equal(t, "(S(A)(A(c)(a))(c))", shape(doc.Root()))
}

func TestTheGeneralGaitGivesTheSameTreesOnRealFiles(t *testing.T) {
	goRoot, err := exec.Command("go", "env", "GOROOT").Output()
	require.NoError(t, err)
	paths, err := filepath.Glob(filepath.Join(strings.TrimSpace(string(goRoot)), "src", "s[loy]*", "*.go"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	l, err := languages.Get("go")
	require.NoError(t, err)
	for _, path := range paths[:min(len(paths), 10**scale)] {
		src, err := os.ReadFile(path)
		require.NoError(t, err)
		require.Empty(t, syntax.Difference(parse(t, l.Grammar(), string(src)).Tree(), parseGenerally(t, l.Grammar(), string(src))), path)
		if len(src) < 5000 {
			f, err := incremental.Forest(t.Context(), l.Grammar(), src)
			require.NoError(t, err)
			trees := slices.Collect(f.Trees())
			require.Len(t, trees, 1, path)
			require.Empty(t, syntax.Difference(parse(t, l.Grammar(), string(src)).Tree(), trees[0]), path)
		}
	}
}

func TestAnEditReusesAmbiguousRegions(t *testing.T) {
	g := load(t, `file = nested("(", sum, ")")* ; sum = sum "+" sum | "a" | "b" ;`)
	doc := parse(t, g, strings.Repeat("("+strings.Repeat("a+", 30)+"a)", 100))
	next, err := doc.Edit(t.Context(), text.Edit{Start: 1, End: 2, Text: "b"})
	require.NoError(t, err)
	require.Less(t, next.Stats().Steps, doc.Stats().Steps/30)
	require.Empty(t, syntax.Difference(next.Tree(), parse(t, g, next.Text().String()).Tree()))
}

func TestEverNewMarginsPassTheWorkLimit(t *testing.T) {
	g := load(t, `S = margin("a", X) "!" / margin("b", X) "?" / X ; X = "x" S / "y" ;`)
	require.Empty(t, parse(t, g, "xxxxy").Diagnostics())
	_, err := incremental.Parse(t.Context(), g, []byte(strings.Repeat("x", 40)+"y"))
	require.ErrorAs(t, err, new(*pegll.LimitError))
	require.ErrorContains(t, err, "other margins")
}

func TestLimits(t *testing.T) {
	nest := func(n int) string { return strings.Repeat("(", n) + strings.Repeat(")", n) }
	const brackets = `S = nested("(", S?, ")") ;`
	require.Empty(t, parse(t, load(t, brackets), nest(pegll.MaxDepth)).Diagnostics())
	for limit, c := range map[string]struct{ grammar, src string }{
		"nesting": {brackets, nest(pegll.MaxDepth + 1)},
		"work":    {`S = S S S | S S | "a" ;`, strings.Repeat("a", 5000)},
	} {
		_, err := incremental.Parse(t.Context(), load(t, c.grammar), []byte(c.src))
		var passed *pegll.LimitError
		require.ErrorAs(t, err, &passed)
		require.Equal(t, limit, passed.Limit)
	}
}
