package languages_test

// These tests count work. None of them looks at a clock.

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/text"
)

// requireLinear checks that four times the size takes at most about four times the steps.
func requireLinear(t *testing.T, language string, size int, text func(n int) string) {
	t.Helper()
	small, large := parse(t, language, text(size)).Stats().Steps, parse(t, language, text(4*size)).Stats().Steps
	t.Logf("%s %.20q: %d and %d steps a byte", language, text(3), small/len(text(size)), large/len(text(4*size)))
	require.Less(t, large, 5*small+100_000, "%s: %.40q", language, text(3))
}

func TestBrokenTextTakesLinearWork(t *testing.T) {
	for language, units := range map[string][]string{
		"go":         {"(", ")", "{", "}", "[", "{\n", "}\n", "f(", "func(){", "func f() {\n", `"`, "/*", "x := \n", "a b ", "if x {\n"},
		"json":       {"[", "]", "{", "}", `{"a":`, "[\n", `"`, "1 ", ","},
		"python":     {"(", ")", "[", "(a,", "f'{", "def f(:\n", "if x\n", `"""`, "a b "},
		"javascript": {"(", ")", "({a:", "(a=", "f(()=>{", "<a>", "`${", "{\n", "a b "},
		"toml":       {"[", "a=[", "a={", "a\n"},
		"java":       {"(", "a<", "f(()->{", "@A("},
		"rust":       {"a::<", "f(||{", "/* ", "r#\"\n", "m!("},
		"c_sharp":    {"(", "a<", "f(()=>{", `$"{`, "#else\n", "#if A\n"},
	} {
		t.Run(language, func(t *testing.T) {
			t.Parallel()
			for _, unit := range units {
				requireLinear(t, language, 600, func(n int) string { return strings.Repeat(unit, n) })
			}
			requireLinear(t, language, 5000, func(n int) string {
				noise := make([]byte, n)
				_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
				return string(noise)
			})
		})
	}
}

// otherDialect is TypeScript, to be read as JavaScript.
const otherDialect = `export function find<T>(items: T[], test: (item: T) => boolean): T | undefined {
  const seen: Map<string, number> = new Map();
  for (const item of items as T[]) {
    if (test(item!)) {
      return item;
    }
  }
}
`

func TestErrorsOnEveryLineAreSkimmed(t *testing.T) {
	src := strings.Repeat(otherDialect, 200)
	doc := parse(t, "javascript", src)
	require.Less(t, doc.Stats().Steps, 200*len(doc.Diagnostics()), "a careful search takes about a thousand steps")
	require.Equal(t, 200, strings.Count(doc.Root().String(), "(return_statement"), "the statements in the ERRORs are kept")

	at := len(src)/2 + strings.Index(otherDialect, "seen")
	edited, err := doc.Edit(t.Context(), text.Edit{Start: at, End: at, Text: "x"})
	require.NoError(t, err)
	require.Less(t, edited.Stats().Steps, doc.Stats().Steps/20, "runs with errors are reused")
}

func TestDeepNestingTakesLinearWork(t *testing.T) {
	for _, c := range []struct{ language, before, open, middle, closer string }{
		{"javascript", "", "(a=", "1", ")"},
		{"javascript", "", "(a=>", "1", ")"},
		{"javascript", "", "(a,b=", "1", ")=>1"},
		{"javascript", "", "([{a:", "b", "}])"},
		{"javascript", "", "f(()=>{", "", "})"},
		{"python", "", "(", "a", ",)"},
		{"python", "", "[", "a", " for a in b]"},
		{"python", "", "(", "a", ").b"},
		{"go", "var x = ", "(", "a", ")"},
		{"go", "var x = ", "a[", "a", ":]"},
		{"go", "var x = ", "func(){ a, b = ", "1", "}"},
	} {
		nest := func(n int) string {
			return c.before + strings.Repeat(c.open, n) + c.middle + strings.Repeat(c.closer, n)
		}
		require.Empty(t, parse(t, c.language, nest(3)).Diagnostics(), nest(3))
		requireLinear(t, c.language, 250, nest)
	}
}

func TestPeakCacheDoesNotGrowWithTheFile(t *testing.T) {
	for language, grow := range map[string]func(src string, n int) string{
		"go":   strings.Repeat,
		"json": func(src string, n int) string { return "[" + strings.Repeat(src+",", n) + "0]" },
	} {
		src := strings.Join(samples(t, language)[:1], "")
		require.LessOrEqual(t, parse(t, language, grow(src, 100)).Stats().PeakCache, parse(t, language, grow(src, 10)).Stats().PeakCache)
	}
}

func TestAnEditInALongListTakesLogarithmicWork(t *testing.T) {
	for _, c := range []struct{ language, before, item, after string }{
		{"json", "[", "12,", "0]"},
		{"json", "[1 2,", "12,", "0]"},
		{"json", "[\n", "  12,\n", "0\n"},
		{"go", "package p\n", "var ab int\n", ""},
		{"go", "package p\nfunc f() {\n\tx := (\n", "\tab()\n", "}\n"},
		{"go", "package p\nvar x = []T{", "ab,", "}\n"},
		{"python", "def f():\n", "    ab = 1\n", ""},
		{"javascript", "function f() {\n", "  ab = 1\n", "}"},
	} {
		steps := func(n int) int {
			doc := parse(t, c.language, c.before+strings.Repeat(c.item, n)+c.after)
			at := len(c.before) + n/2*len(c.item) + strings.IndexAny(c.item, "2b")
			next, err := doc.Edit(t.Context(), text.Edit{Start: at, End: at, Text: "1"})
			require.NoError(t, err)
			require.Less(t, next.Stats().Reparsed, 4000, c)
			return next.Stats().Steps
		}
		require.Less(t, steps(100_000), 2*steps(1000)+500, c)
	}
}

func TestATreeThatGrewByEditsIsAsCheapToEditAsAFreshOne(t *testing.T) {
	const line = "var a = 1\n"
	doc := parse(t, "go", "")
	for i := range 6000 {
		at := []int{0, i, i / 2}[i%3] * len(line)
		var err error
		doc, err = doc.Edit(t.Context(), text.Edit{Start: at, End: at, Text: line})
		require.NoError(t, err)
	}
	steps := func(doc *incremental.Document) (sum int) {
		for at := 4; at < doc.Text().Len(); at += 100 * len(line) {
			next, err := doc.Edit(t.Context(), text.Edit{Start: at, End: at, Text: "x"})
			require.NoError(t, err)
			sum += next.Stats().Steps
		}
		return sum
	}
	require.Less(t, steps(doc), 3*steps(parse(t, "go", doc.Text().String()))/2)
}

func TestEverySlipInALongLineStaysNear(t *testing.T) {
	const item = `{"id":1500,"name":"an item","tags":["red","größe"],"size":{"w":1.5},"sold":false},`
	doc := parse(t, "json", "["+strings.Repeat(item, 2000)+"null]")
	for at := 1 + 1000*len(item); at <= 1001*len(item); at++ {
		edits := []text.Edit{{Start: at, End: at + 1}}
		for _, mark := range `(){}[]".,` {
			edits = append(edits, text.Edit{Start: at, End: at, Text: string(mark)})
		}
		for _, e := range edits {
			next, err := doc.Edit(t.Context(), e)
			require.NoError(t, err)
			require.Less(t, next.Stats().Reparsed, 10_000, "%#v, at %d in the item", e, at-1-1000*len(item))
		}
	}
}

func TestTrialsAtOneGapShareTheTextBeforeIt(t *testing.T) {
	doc := parse(t, "go", "package p\n\nvar x = 1"+strings.Repeat(" + g(a)", 20)+" + b[c.(\n\nvar y = 2\n")
	require.Len(t, doc.Diagnostics(), 1)
	require.Less(t, doc.Stats().Steps, 4500, "it takes over 6,000 if each trial starts with the item")
}

func TestASlipInATableOfRecordsIsMendedAtOnce(t *testing.T) {
	record := "\t{\n\t\tname: \"a\",\n\t\tsize: 1,\n\t\tuses: []use{\n\t\t\t{0, 1},\n\t\t},\n\t},\n"
	src := "package p\n\nvar table = []record{\n" + strings.Repeat(record, 200) + "}\n"
	at := len(src)/2 + strings.Index(src[len(src)/2:], "\",\n") + 1
	doc, err := parse(t, "go", src).Edit(t.Context(), text.Edit{Start: at, End: at + 1})
	require.NoError(t, err)
	require.Len(t, doc.Diagnostics(), 1)
	require.Less(t, doc.Stats().Steps, 2000)
}
