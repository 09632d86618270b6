package highlight

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/highlight/internal/locals"
	"github.com/coppice-parser/coppice/text"
)

func TestWhichCaptureShows(t *testing.T) {
	for name, c := range map[string]struct {
		query string
		want  []string
	}{
		"the inner node":   {`(number) @inner (array) @outer`, []string{"[=outer", "123=inner", `,"a"]=outer`}},
		"the last pattern": {`(number) @first (array (number) @last)`, []string{"123=last"}},
		"no helper":        {`(number) @n (number) @_helper (number) @spell @nospell @conceal`, []string{"123=n"}},
		"none":             {`(array) @outer (number) @none`, []string{"[=outer", `,"a"]=outer`}},
		"an offset":        {`(number) @n ((number) @mid (#offset! @mid 0 1 0 -1))`, []string{"1=n", "2=mid", "3=n"}},
		"a wide offset":    {`((number) @n (#offset! @n 0 -1 0 2))`, []string{"123=n"}},
		"a child outside":  {`((array) @outer (#offset! @outer 0 2 0 -1)) (number) @n`, []string{"123=n", `,"a"=outer`}},
	} {
		assert.Equal(t, c.want, described(t, viewWith(t, withQuery(t, "json", "highlights", c.query), `[123,"a"]`)), name)
	}
}

func TestFlattenShowsTheLastCoat(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		var coats []Span
		var want, got [30]string
		for i := range random.IntN(10) {
			start := random.IntN(20)
			coats = append(coats, Span{start, start + 1 + random.IntN(10), fmt.Sprint(i)})
			for at := start; at < coats[i].End; at++ {
				want[at] = coats[i].Capture
			}
		}
		at := 0
		for _, s := range flatten(coats) {
			require.True(t, at <= s.Start && s.Start < s.End)
			for at = s.Start; at < s.End; at++ {
				got[at] = s.Capture
			}
		}
		require.Equal(t, want, got)
	}
}

func TestSpansOfOddRanges(t *testing.T) {
	v := viewOf(t, "json", `"abc"`)
	assert.Equal(t, []Span{{1, 3, "string"}}, spansIn(t, v, text.Range{Start: 1, End: 3}))
	assert.Equal(t, []Span{{0, 5, "string"}}, spansIn(t, v, text.Range{Start: -9, End: 99}))
	assert.Empty(t, spansIn(t, v, text.Range{Start: 3, End: 1}))
	assert.Empty(t, described(t, viewOf(t, "json", "")))
}

func TestErrors(t *testing.T) {
	v := viewOf(t, "lets", sample(t, "lets"))
	_, err := New(language(t, "json"), v.Document())
	require.ErrorContains(t, err, "not parsed with the grammar of the language json")
	_, err = New(nil, nil)
	require.Error(t, err)
	_, err = v.Edit(t.Context(), text.Edit{Start: 1 << 20, End: 1 << 20})
	require.ErrorAs(t, err, new(*text.RangeError))

	done, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = v.Spans(done, whole(v))
	require.ErrorIs(t, err, context.Canceled)
	_, err = v.Folds(done, whole(v))
	require.ErrorIs(t, err, context.Canceled)
	_, err = edited(t, v, text.Edit{Text: " "}).Repaint(done)
	require.ErrorIs(t, err, context.Canceled)
}

func TestBundledQueriesHaveNoWarnings(t *testing.T) {
	for _, info := range registry.List() {
		for _, kind := range []string{"highlights", "locals", "folds", "tags", "injections", "indents", "textobjects"} {
			q, err := language(t, info.Name).Query(kind)
			require.NoError(t, err)
			if q != nil {
				assert.Empty(t, q.Warnings())
			}
		}
	}
}

func TestLocals(t *testing.T) {
	const parameter, variable = "variable.parameter", "variable"
	for _, c := range []struct {
		name, language, src, word string
		want                      []string
	}{
		{"a parameter ends with its function", "go", "func f(a int) { a++ }\nvar b = a", "a", []string{parameter, parameter, variable}},
		{"an inner scope hides it", "go", "func f(a int) { { a := a; a++ }; a++ }", "a",
			[]string{parameter, variable, parameter, variable, parameter}},
		{"a key is no reference", "go", "func f(a int) { g(T{a: a}) }", "a", []string{parameter, "variable.other.member", parameter}},
		{"a shadowed built-in", "go", "func f() { len := len(s); len(s) }\nvar n = len(s)", "len",
			[]string{variable, "function.builtin", "function.call", "function.builtin"}},
		{"a hoisted name", "go", "func min() {}\nfunc f() { min() }", "min", []string{"function", "function.call"}},
		{"uses take the definition's colour", "lets", "k; const k = 1; { k; let k = k; k; };", "k",
			[]string{variable, "constant", "constant", variable, "constant", variable}},
		{"a scope that inherits nothing", "lets", "const k = 1; [ k; ]; k;", "k", []string{"constant", variable, "constant"}},
		{"an assertion on another node", "lets", "print(1); let print = 2; print(1);", "1", []string{"number.printed", "number"}},
		{"assigning to a parameter", "python", "def f(a):\n  a = a or 1\n  return a, x.a\n", "a",
			[]string{parameter, parameter, parameter, parameter, "variable.other.member"}},
		{"a method hides no built-in", "python", "class C:\n  def open(self): pass\nopen(p)\n", "open", []string{"function", "function.builtin"}},
		{"an import does", "python", "from io import open\nopen(p)\n", "open", []string{variable, "function.call"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			v := viewOf(t, c.language, c.src)
			assert.Equal(t, c.want, capturesOf(t, v, c.word))
			for _, s := range spansIn(t, v, whole(v)) {
				assert.Equal(t, []Span{{s.End - 1, s.End, s.Capture}}, spansIn(t, v, text.Range{Start: s.End - 1, End: s.End}))
			}
		})
	}
}

func TestAssertionOnANodeThatTheWalkHasNotPassed(t *testing.T) {
	for pattern, want := range map[string]string{
		`((call_expression function: (identifier) @string arguments: (argument_list (identifier) @_a)) (#is? @_a local))`: "g=string",
		`((literal_element) @string (#is? local))`: "a=string",
	} {
		v := viewWith(t, withQuery(t, "go", "highlights", pattern), "func f() { var a int; g(a); h(b); _ = T{a, b} }")
		assert.Equal(t, []string{want}, described(t, v), pattern)
	}
}

func TestLocalsByOtherEditorsNames(t *testing.T) {
	for _, captures := range [][3]string{
		{"scope", "definition.parameter", "reference"},
		{"local.scope", "local.definition.variable.parameter", "local.reference"},
	} {
		lang := withQuery(t, "lets", "locals",
			fmt.Sprintf("(function) @%s (let name: (name) @%s) (name) @%s", captures[0], captures[1], captures[2]))
		got := capturesOf(t, viewWith(t, lang, "fn f() { let a = 1; a; }; a;"), "a")
		assert.Equal(t, []string{"variable.parameter", "variable.parameter", "variable"}, got)
	}
}

func TestHowFarADefinitionReaches(t *testing.T) {
	far := strings.Repeat("\n", 2*locals.Horizon)
	v := viewOf(t, "go", "func min() {}"+far+"func max() {}\nfunc f(a int) { max();"+far+"a++; min(); max() }")
	end := whole(v).End
	var got []string
	for _, s := range spansIn(t, v, text.Range{Start: end - 20, End: end}) {
		if c := v.Document().Text().Slice(s.Start, s.End); c[0] == 'a' || c[0] == 'm' {
			got = append(got, s.Capture)
		}
	}
	assert.Equal(t, []string{"variable.parameter", "function.call", "function.builtin"}, got)
	assert.Equal(t, []string{"function", "function.call", "function.builtin"}, capturesOf(t, v, "max"))
}

func TestTheWorkOfAViewportBarelyGrows(t *testing.T) {
	const function = "func f(a int) int {\n\tb := len(a)\n\treturn g(a, b, \"s\")\n}\n"
	for _, c := range []struct{ name, language, start, item, end string }{
		{"functions", "go", "package p\n", function, ""},
		{"one function", "go", "package p\nfunc f(a int) {\n", "\tb := len(a) + g(a, b, \"s\") // and so on\n", "}\n"},
		{"one line", "go", "package p;", strings.ReplaceAll(strings.Replace(function, "\n", "", 1), "\n", ";"), ""},
		{"one line of JSON", "json", "[", `{"key": [1, true, "a longer value"]},`, "1]"},
		{"one class", "python", "class C:\n", "  def f(self, a):\n    return len(a) + self.b  # and so on\n", ""},
		{"top-level names", "lets", "", "const k = print(1); fn f(a) { k; a; }; # and so on\n", ""},
		{"fences", "markdown", "", "Some *text*.\n\n```go\n" + function + "```\n\n", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			work := func(size int) int {
				count := size / len(c.item)
				v, rq := viewOf(t, c.language, c.start+strings.Repeat(c.item, count)+c.end), newRequest(t.Context())
				start := len(c.start) + count/2*len(c.item)
				viewport := text.Range{Start: start, End: start + 60*30}
				spans, err := v.spans(rq, viewport)
				require.NoError(t, err)
				require.Greater(t, len(spans), 100)
				return rq.work
			}
			// From 100 kB to 10 MB the logarithm grows by 40%.
			small := work(100e3)
			require.Positive(t, small)
			assert.Less(t, work(10e6), small*14/10)
		})
	}
}

func TestDeepTrees(t *testing.T) {
	const terms = 100_000
	v := viewOf(t, "go", "func f(a int) { g(a"+strings.Repeat("+a", terms)+") }")
	assert.Len(t, capturesOf(t, v, "a"), terms+2)
	_, err := v.Folds(t.Context(), whole(v))
	require.NoError(t, err)
	assert.Empty(t, v.Indentation(20, "")) // walks to the bottom of the tree
}

func TestAViewIsSafeToShare(t *testing.T) {
	v := viewOf(t, "page", sample(t, "page"))
	want := described(t, viewOf(t, "page", "x"+sample(t, "page")))
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			for range 10 {
				_, err := v.Spans(t.Context(), whole(v))
				assert.NoError(t, err)
				assert.Equal(t, want, described(t, edited(t, v, text.Edit{Text: "x"})))
			}
		})
	}
	group.Wait()
}
