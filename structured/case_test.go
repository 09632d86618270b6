package structured_test

// Literals and bound text in any letter case.

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/structured"
)

const anyWord = " w = ´[a-zA-Z]+´ ;"

func TestLiteralsInAnyCase(t *testing.T) {
	for _, c := range []struct {
		name, grammar string
		trees         trees
	}{
		{"alone", `s = "ask"i "b" ;`, trees{"AsKb": "s('ask' 'b')", "askB": rejected, "a\u017Fkb": rejected, "as\u212Ab": rejected, "as": rejected}},
		{"outside ASCII", `@longest ; s = "если"i ~"é"i ;`, trees{"ЕслИÉ": "s('если' 'é')", "еслиe": rejected}},
		{"one kind", `s = "end"i "END"i ;`, trees{"ENDend": "s('end' 'end')"}},
		{"suffixes and fields", `s = f:"a"i+ "b"i -> x ;`, trees{"aAB": "s(f:'a' f:'a' x)"}},
		{"a token rule", `s = k ; k = "a"i ;`, trees{"A": "s(k)"}},
		{"competing", spaced + `s = "if"i w / w ;` + anyWord, trees{"IF a": "s('if' w)", "IFfy": "s(w)"}},
		{"reserved", spaced + `@reserved w "if"i "do" ; s = w ;` + anyWord, trees{"iF": rejected, "do": rejected, "Do": "s(w)"}},
		{"the word", `@contextual ; @trivia " " ; @word w ; s = "as"i w ;` + anyWord, trees{"AS As": "s('as' w)", "ASa": rejected}},
		{"beside an exact one", `s = ("A" "1" | "a"i "2") ;`, trees{"A1": "s('A' '1')", "A2": "s('a' '2')", "a1": rejected}},
		{"lookahead", `s = !"a"i ´.´ (behind("b"i) "!")? ;`, trees{"A": rejected, "B!": "s('!')", "c!": rejected}},
		{"all of them", spaced + `@caseless ; @reserved w "end" ; s = nested("begin", w*, "end") ´x´ ;` + anyWord,
			trees{"BEGIN a End x": "s('begin' w 'end')", "begin end X": rejected}},

		{"a rule i", `s = "a"i* ; i = "b" ;`, trees{"abb": "s('a' i i)", "A": rejected}},
		{"a parameter i", `s = t("b") ; t(i) = "a"i ;`, trees{"ab": "s('a' 'b')"}},
		{"a field i", `s = "a"i:"b" "c"i ;`, trees{"abC": "s('a' i:'b' 'c')"}},

		{"bound", `s = bind(w, w "=" caseless_bound -> again) ;` + anyWord, trees{"aB=Ab": "s(w '=' again)", "aB=Ac": rejected, "aB=A": rejected}},
		{"any bound", `s = bind(w, w "," bind(w, w "=" any_bound)) ;` + anyWord,
			trees{"ab,a=AB": "s(w ',' w '=')", "ab,a=A": "s(w ',' w '=')", "ab,a=b": rejected}},
		{"bound after a prefix", spaced + `s = bind("<", w, "<" w bind("=", "-"*, "=" "-"* ">" bound ";") bound) ;` + anyWord,
			trees{"< a=-->--;a": "s('<' w '=' '-' '-' '>' ';')", "<a=>;a": "s('<' w '=' '>' ';')", "<a=->;a": rejected}},
		{"nothing bound", `s = any_bound / caseless_bound ;`, trees{"": rejected}},
		{"rules of those names", `s = any_bound caseless_bound ; any_bound = "a" ; caseless_bound = "b" ;`, trees{"ab": "s(any_bound caseless_bound)"}},
	} {
		t.Run(c.name, func(t *testing.T) { c.trees.check(t, c.grammar) })
	}
}

func TestARuleNamedLikeTheSuffixCountsInEveryFile(t *testing.T) {
	files := imports(map[string]string{"has": `s = i ; i = "b" ;`, "uses": `s = "a"i ;`})
	want := trees{"ab": "s('a' i)", "A": rejected}
	want.check(t, `@extends "has" ; s = "a"i ;`, files)
	want.check(t, `@extends "uses" ; i = "b" ;`, files)
	assert.ErrorContains(t, faultsOf(t, `s = "a"i t("b") ; t(i) = i ;`), "the grammar must not use the name i")
}

func TestMessagesSpellKeywordsAsTheGrammarDoes(t *testing.T) {
	grammar := spaced + `@caseless ; @reserved w "select" "from" ; s = q* ; q = "select" w "from" w ";" ;` + anyWord
	for src, want := range map[string]string{"SELECT a b;": `expected "from"`, "SELCT a FROM b;": `"select"`} {
		diagnostics := parseWith(t, grammar, src).Diagnostics()
		require.Len(t, diagnostics, 1, src)
		assert.Contains(t, diagnostics[0].Message, want)
	}
}

func TestWarningsKnowLetterCase(t *testing.T) {
	for grammar, count := range map[string]int{`s = "a"i / "AB" ;`: 1, `s = "a" / "a"i ;`: 0} {
		g, err := structured.Load("g.peg", []byte(grammar))
		require.NoError(t, err)
		assert.Len(t, g.Warnings(), count, grammar)
	}
}

func BenchmarkLoadingManyKeywords(b *testing.B) {
	var words []string
	for i := range 600 {
		words = append(words, fmt.Sprintf("%q", strings.Map(func(r rune) rune { return r + 'g' - '0' }, fmt.Sprint(i*i*7919+1000))))
	}
	src := backquoted(spaced + "@caseless ; @reserved w " + strings.Join(words, " ") + "; s = (" + strings.Join(words, " w / ") + ")* ;" + anyWord)
	for b.Loop() {
		_, err := structured.Load("g.peg", src)
		require.NoError(b, err)
	}
}
