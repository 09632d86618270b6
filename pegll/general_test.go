package pegll_test

// These tests count the work of context-free grammars as manuals have them.

import (
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/internal/slip"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

func readFile(t *testing.T, path string) string {
	t.Helper()
	src, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(src)
}

func loadManual(t *testing.T, name string) *structured.Grammar {
	t.Helper()
	return load(t, readFile(t, "../languages/testdata/cases/grammars/"+name+".peg"))
}

// A manual is a grammar, and its texts of about so many bytes. Each has "job" in many places.
type manual struct {
	name    string
	grammar *structured.Grammar
	text    func(size int) string
}

func manuals(t *testing.T) []manual {
	fill := func(before, item, after string) func(int) string {
		return func(size int) string { return before + strings.Repeat(item, size/len(item)+1) + after }
	}
	lua, bnf := readFile(t, "testdata/queue.lua"), readFile(t, "../languages/testdata/cases/grammars/json-bnf.peg")
	json := fill(`{"all": [`+"\n", `  {"job": 1, "tags": ["a", [], {}], "done": null},`+"\n", "0]}")
	// No list of this text has many items.
	var tree func(size int) string
	tree = func(size int) string {
		if size < 100 {
			return `{"job": [1, 2, 3], "done": true}`
		}
		return "[" + strings.Repeat(tree(size/9)+",\n", 9) + "0]"
	}
	right := load(t, strings.NewReplacer(`members "," member`, `member "," members`, `elements "," value`, `value "," elements`).Replace(bnf))
	yacc := func(lists string) *structured.Grammar {
		return load(t, "@longest ; @trivia `\\s+` ; "+lists+` statement = name "=" e ";" | e ";" | "{" statements "}" ;
			e = e "+" term | term ; term = name | name "(" e ")" ; name = `+"`[a-z]+` ;")
	}
	statements := fill("", "job = a + f(b);\n{ g(job); }\n", "")
	return []manual{
		{"Lua", loadManual(t, "lua-manual"), fill("", lua, "")},
		{"Lua in one function", loadManual(t, "lua-manual"), fill("return f(function()\n", lua, "end)")},
		{"Lua with nested()", loadManual(t, "lua-manual-nested"), fill("", lua, "")},
		{"JSON", loadManual(t, "json-bnf"), json},
		{"JSON without @longest", load(t, strings.Replace(bnf, "@longest ;", "", 1)), json},
		{"JSON to the right", right, json},
		{"JSON in short lists", loadManual(t, "json-bnf"), tree},
		{"JSON in short lists to the right", right, tree},
		{"a list to the left", yacc(`statements = statement | statements statement ;`), statements},
		{"a list to the left, with a field", yacc(`file = statements ; statements = rest:statements statement | statement ;`), statements},
	}
}

func TestTheGeneralGaitHoldsNoMoreForALongerText(t *testing.T) {
	for _, m := range manuals(t) {
		measure := func(size int) engine.Result {
			out, err := sealed.Open(m.grammar.Program()).Parse(t.Context(), engine.Request{Text: text.FromString(m.text(size))})
			require.NoError(t, err)
			require.Zero(t, out.Root.Errors(), m.name)
			return out
		}
		small, large := measure(30_000), measure(300_000)
		assert.Equal(t, small.General, large.General, m.name)
		assert.Less(t, large.General.Descriptors+large.General.Nodes+large.General.Elements, 400, m.name)
		assert.LessOrEqual(t, large.PeakCache, small.PeakCache+16, m.name)
		assert.Less(t, large.Steps*len(m.text(30_000))/len(m.text(300_000)), 11*small.Steps/10, m.name)
	}
}

func TestALetterInAContextFreeTextIsParsedAlone(t *testing.T) {
	for _, m := range manuals(t) {
		src := m.text(1 << 18)
		doc := parse(t, m.grammar, src)
		for i, share := range []int{0, 31, 50, 98} {
			at := len(src)*share/100 + strings.Index(src[len(src)*share/100:], "job") + 1
			next, err := doc.Edit(t.Context(), text.Edit{Start: at, End: at, Text: "x"})
			require.NoError(t, err)
			assert.Less(t, next.Stats().Reparsed, 8000, m.name)
			if i == 1 {
				assert.Empty(t, syntax.Difference(next.Tree(), parse(t, m.grammar, next.Text().String()).Tree()), m.name)
			}
		}
	}
}

func TestShortcutsKeepTheTreeOfAManual(t *testing.T) {
	for _, m := range manuals(t) {
		src := m.text(3000)
		want := parseGenerally(t, m.grammar, src)
		for _, without := range append(shortcuts, 0) {
			assert.Empty(t, syntax.Difference(want, parseWith(t, m.grammar, src, engine.Request{Without: without})), "%s without %b", m.name, without)
		}
	}
}

func TestSlipsInAManualEqualFresh(t *testing.T) {
	for _, m := range manuals(t) {
		rng := rand.New(rand.NewPCG(1, 3))
		for range 4 * *scale {
			doc := parse(t, m.grammar, m.text(3000))
			for range 4 {
				e := slip.Any(rng, doc.Text())
				next, err := doc.Edit(t.Context(), e)
				require.NoError(t, err)
				require.Empty(t, syntax.Difference(next.Tree(), parse(t, m.grammar, next.Text().String()).Tree()), "%s: %#v on %q", m.name, e, doc.Text())
				doc = next
			}
		}
	}
}

func TestAMissingEndIsReportedAtItsPlace(t *testing.T) {
	src := strings.Repeat(readFile(t, "testdata/queue.lua"), 2)
	for _, name := range []string{"lua-manual", "lua-manual-nested"} {
		g, near := loadManual(t, name), 0
		ends := regexp.MustCompile(`\bend\b`).FindAllStringIndex(src, -1)
		for _, end := range ends {
			broken := src[:end[0]] + src[end[1]:]
			first := parse(t, g, broken).Diagnostics()[0]
			if off := strings.Count(broken[:first.Range.Start], "\n") - strings.Count(src[:end[0]], "\n"); -1 <= off && off <= 1 {
				near++
			}
		}
		assert.GreaterOrEqual(t, 100*near, 90*len(ends), name)
	}
}

func TestAnAmbiguousChainTakesLinearWork(t *testing.T) {
	lua, sums := loadManual(t, "lua-manual"), load(t, `e = e "+" e | e "*" e | "-" e | e "!" | "a" ;`)
	for _, c := range []struct {
		grammar      *structured.Grammar
		start, round string
	}{
		{lua, "x = a", " .. a"}, {lua, "x = -a", " + not f(b) * #c.d"}, {sums, "a", "+a*-a!"}, {load(t, catalan), "a", "a"},
		{load(t, `e = "a" | e "(" ")" | e "." "a" | e "+" e | "-" e ;`), "a", "+a.a()+-a"},
		{load(t, `e = sum | "a" ; sum = e "+" e ;`), "a", "+a"},
		{load(t, `e = "a" | right(e "+" e) ;`), "a", "+a"},
	} {
		chain := func(n int) string { return c.start + strings.Repeat(c.round, n) }
		require.Empty(t, syntax.Difference(parse(t, c.grammar, chain(12)).Tree(), parseGenerally(t, c.grammar, chain(12))), c.round)
		small, large := parse(t, c.grammar, chain(1000)), parse(t, c.grammar, chain(10_000))
		assert.Empty(t, large.Diagnostics(), c.round)
		assert.Less(t, large.Stats().Steps, 12*small.Stats().Steps, c.round)
	}
}

func TestChainsAreGroupedAsDescriptorsGroupThem(t *testing.T) {
	for seed := range uint64(150 * *scale) {
		rng := rand.New(rand.NewPCG(seed, 4))
		alternatives := []string{`"a"`, `"b"`, `e "+" e`, `e ("*" | "/") e`, `e "^" e`, `"-" e`, `"~" e`, `e "!"`, `e "?"`, `e "%" e`}
		if seed%8 == 0 {
			alternatives = append(alternatives[:8], `e ("?" | "%" e)`)
		}
		rng.Shuffle(len(alternatives), func(i, j int) { alternatives[i], alternatives[j] = alternatives[j], alternatives[i] })
		src := "e = " + strings.Join(alternatives, " | ") + " ;"
		g := load(t, src)
		for range 10 {
			pick := func(from ...string) string { return from[rng.IntN(len(from))] }
			input := ""
			for range 1 + rng.IntN(9) {
				input += pick("+", "+", "*", "/", "^", "%") + pick("", "", "", "-", "~-") + pick("a", "b") + pick("", "", "", "!", "!", "?!")
			}
			require.Equal(t, shape(parseGenerally(t, g, input[1:]).Root()), shape(parse(t, g, input[1:]).Root()), "%q with %s", input[1:], src)
		}
	}
}

func TestEditsEqualFreshParsesInLongAmbiguousLists(t *testing.T) {
	reused, edits, marks := 0, 0, regexp.MustCompile(`prefer|left|right`)
	// A third of the grammars have priorities, which descriptors do not know.
	ranked := func(rng *rand.Rand) string {
		if rng.IntN(3) > 0 {
			return plainBNF(rng)
		}
		return strings.NewReplacer("prefer(2", "left(2", "avoid(", "right(").Replace(preferringBNF(rng))
	}
	eachGrammar(t, 60**scale, ranked, func(src string, g *structured.Grammar, rng *rand.Rand) {
		var b strings.Builder
		for range 20 {
			fuel := 30
			if s := sentence(rng, definition(g).Rules[0].Body, &fuel, 4); fuel > 0 && s != "" && !parse(t, g, s).Root().HasError() {
				b.WriteString(s + []string{";", ";", ""}[rng.IntN(3)])
			}
		}
		if !hasOrder(g) || b.Len() == 0 {
			return
		}
		// Items may run into each other, so that a list is cut only where its branches meet.
		lists := []string{`text = (S | ";" | "{" text "}")*? ;`, `text = "" | text _item ; _item = S | ";" | "{" text "}" ;`}[rng.IntN(2)]
		g, err := structured.Load("lists.peg", []byte(strings.Replace(src, "S =", "top = text ; "+lists+"\nS =", 1)))
		if err != nil || !hasOrder(g) {
			return
		}
		doc := parse(t, g, strings.Repeat("{"+strings.Repeat(b.String()+";", 700/b.Len()+1)+"}", 3))
		for range 4 {
			start := rng.IntN(doc.Text().Len())
			e := text.Edit{Start: start, End: min(doc.Text().Len(), start+rng.IntN(2)), Text: []string{"", "a", "b", ";", "(", "}", "+"}[rng.IntN(7)]}
			next, err := doc.Edit(t.Context(), e)
			require.NoError(t, err)
			why := fmt.Sprintf("%v on %q with\n%s%s", e, doc.Text(), lists, src)
			require.Empty(t, syntax.Difference(next.Tree(), parse(t, g, next.Text().String()).Tree()), why)
			if edits++; next.Stats().Reparsed < next.Text().Len()/2 {
				reused++
			}
			doc = next
		}
		input := b.String() + "{" + b.String() + "}"
		if tree := parse(t, g, input).Tree(); !tree.Root().HasError() && !marks.MatchString(src) {
			require.Empty(t, syntax.Difference(tree, parseGenerally(t, g, input)), "%q with\n%s%s", input, lists, src)
		}
	})
	require.Greater(t, reused, edits/2)
	require.Greater(t, edits, 40)
}

func TestTheWorkLimitBlamesAmbiguityOnlyWhereThereIsSome(t *testing.T) {
	for grammar, ambiguous := range map[string]bool{`S = S S S | S S | prefer("a") ;`: true, `S = "a" S "a" | "a" ;`: false} {
		_, err := incremental.Parse(t.Context(), load(t, grammar), []byte(strings.Repeat("a", 10_001)))
		var passed *pegll.LimitError
		require.ErrorAs(t, err, &passed, grammar)
		assert.Equal(t, "work", passed.Limit)
		assert.Equal(t, ambiguous, strings.Contains(err.Error(), "ambiguity"), err.Error())
	}
}

func TestDescriptorsTakeOverWhereTablesPassALimit(t *testing.T) {
	g := load(t, `text = (S ";")* ; S = S S S | S S | "a" | "(" S ")" ;`)
	few := strings.Repeat("aaa;", 300)
	for _, hard := range []string{strings.Repeat("a", 140), strings.Repeat("(", pegll.MaxDepth+1) + "a" + strings.Repeat(")", pegll.MaxDepth+1)} {
		doc := parse(t, g, few+few)
		for _, e := range []text.Edit{{Start: len(few), End: len(few), Text: hard + ";"}, {Start: len(few), End: len(few) + len(hard) + 1}} {
			next, err := doc.Edit(t.Context(), e)
			require.NoError(t, err)
			require.Empty(t, syntax.Difference(next.Tree(), parseGenerally(t, g, next.Text().String())))
			require.Equal(t, next.Text().Len(), next.Stats().Reparsed)
			doc = next
		}
	}
}

func TestALeftRecursiveListWhoseItemsRunIntoEachOther(t *testing.T) {
	g := load(t, `list = item | list item ; item = "a" | "a" "a" ;`)
	for _, n := range []int{101, 10_001} {
		src := strings.Repeat("a", n)
		require.Empty(t, syntax.Difference(parse(t, g, src).Tree(), parseGenerally(t, g, src)))
	}
}

// A bundled grammar with "|" for "/" is highly ambiguous, and has every form that the tables must get right: flags, indentation, line breaks and clusters.
func TestBundledGrammarsMadeUnorderedHaveTheTreesOfDescriptors(t *testing.T) {
	rules, bars := regexp.MustCompile(`(?m)^\S.*(\n[ }].*)*`), regexp.MustCompile("`[^`]*`|\"(\\\\.|[^\"])*\"|'[^']*'|//.*|/")
	operators := regexp.MustCompile(`cluster|left:|binary|object:|operand:|function:`)
	for name, src := range map[string]string{
		"python": "class A(B):\n    def f(self, x=[1,\n 2]):\n        if x and not y:\n            return a.b(c) + 1\n        else: pass\nfor i in z: print(f'{i}')\n",
		"go":     "package p\nfunc f(a int) {\n\tif x := (T{1}); a < x.y {\n\t\tg(a, -1)\n\t}\n\tfor range b {\n\t}\n}\n",
	} {
		g := load(t, rules.ReplaceAllStringFunc(readFile(t, "../languages/grammars/"+name+".peg"), func(rule string) string {
			return bars.ReplaceAllStringFunc(rule, func(mark string) string {
				if mark == "/" && !operators.MatchString(rule) {
					return "|"
				}
				return mark
			})
		}))
		out, err := sealed.Open(g.Program()).Parse(t.Context(), engine.Request{Text: text.FromString(src)})
		require.NoError(t, err)
		require.Zero(t, out.Root.Errors(), name)
		require.Greater(t, out.General.Descriptors, 1, name)
		assert.Empty(t, syntax.Difference(parse(t, g, src).Tree(), parseGenerally(t, g, src)), name)
	}
}

func TestOneGrammarsTablesAreBuiltByManyParses(t *testing.T) {
	g, src := loadManual(t, "lua-manual"), readFile(t, "testdata/queue.lua")
	docs := make([]*incremental.Document, 8)
	var parses sync.WaitGroup
	for i := range docs {
		parses.Go(func() { docs[i], _ = incremental.Parse(t.Context(), g, []byte(src)) }) // a failure leaves nil
	}
	parses.Wait()
	for _, doc := range docs {
		require.NotNil(t, doc)
		assert.Empty(t, syntax.Difference(doc.Tree(), parseGenerally(t, g, src)))
	}
}
