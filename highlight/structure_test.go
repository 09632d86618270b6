package highlight

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

func foldLines(t *testing.T, v *View, r text.Range) (lines [][2]int) {
	t.Helper()
	folds, err := v.Folds(t.Context(), r)
	require.NoError(t, err)
	for _, f := range folds {
		lines = append(lines, [2]int{f.FirstLine, f.LastLine})
	}
	return lines
}

func TestFolds(t *testing.T) {
	for _, c := range []struct {
		name, language, src string
		want                [][2]int
	}{
		{"one for the same lines", "go", "func f() {\n\tif a {\n\t\tg(1)\n\t}\n}\n/* a\nb */\n", [][2]int{{0, 4}, {1, 3}, {5, 6}}},
		{"CRLF", "json", "[\r\n[1],\r\n[\r\n]]\r\n", [][2]int{{0, 3}, {2, 3}}},
		{"no blank lines at the end", "python", "def f():\n  if a:\n    b\n\n\nc\n", [][2]int{{0, 2}, {1, 2}}},
		{"regions without a query", "lets", "fn f(a,\nb) {\n{ a; };\n[\n];\n};", [][2]int{{0, 1}, {1, 5}, {3, 4}}},
		{"in an injection", "page", "a\n<?json [\n1,\n2]?>", [][2]int{{1, 3}}},
	} {
		t.Run(c.name, func(t *testing.T) {
			v := viewOf(t, c.language, c.src)
			assert.Equal(t, c.want, foldLines(t, v, whole(v)))
		})
	}
}

func TestFoldsOfARange(t *testing.T) {
	for language, src := range map[string]string{"json": "[\n[\n],\n[\n‸1\n],\n[\n]\n]", "lets": "{\n{\n};\n{\n‸1;\n};\n{\n};\n};"} {
		v, at := marked(t, language, src)
		assert.Equal(t, [][2]int{{0, 8}, {3, 5}}, foldLines(t, v, text.Range{Start: at, End: at}), language)
	}
}

func TestARunOfCapturesIsOneFold(t *testing.T) {
	v := viewWith(t, withQuery(t, "go", "folds", "(comment)+ @fold"), "// a\n// b\n\n\n\n// c\nvar x int\n// d\n")
	assert.Equal(t, [][2]int{{0, 5}}, foldLines(t, v, whole(v)))
	assert.Equal(t, [][2]int{{0, 5}}, foldLines(t, v, text.Range{Start: 11, End: 11}))
}

func TestIndentedRegionsFoldFromTheirHeader(t *testing.T) {
	lang, err := languages.NewRegistry().Load("testdata/outline.peg")
	require.NoError(t, err)
	v := viewWith(t, lang, "a:\n  b:\n    c\n  d\ne\n")
	assert.Equal(t, [][2]int{{0, 3}, {1, 2}}, foldLines(t, v, whole(v)))
	assert.Equal(t, "    ", v.Indentation(len("a:\n  b:"), "  "))
}

func describeOutline(symbols []Symbol) string {
	var parts []string
	for _, s := range symbols {
		part := s.Kind + " " + s.Name
		if s.Children != nil {
			part += fmt.Sprintf(" (%s)", describeOutline(s.Children))
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ", ")
}

func TestOutline(t *testing.T) {
	for language, want := range map[string]string{
		"go":     "struct T (field a, field b), function min, method g",
		"python": "constant LIMIT, class Shape (field id, method area), function max",
		"json":   "field name, field list (field deep), field last",
		"lets":   "",
	} {
		t.Run(language, func(t *testing.T) {
			symbols, err := viewOf(t, language, sample(t, language)).Outline(t.Context())
			require.NoError(t, err)
			assert.Equal(t, want, describeOutline(symbols))
		})
	}
	symbols, err := viewOf(t, "json", `{"a\nb": 1}`).Outline(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []Symbol{{Name: `a\nb`, Kind: "field", Range: text.Range{Start: 1, End: 10}, NameRange: text.Range{Start: 2, End: 6}}},
		symbols)
}

func TestMatchBracket(t *testing.T) {
	for _, c := range []struct {
		language, src string
		here, other   int
	}{
		{"json", "‸[[1], 2]", 0, 7},
		{"json", "[[1], 2]‸", 7, 0},
		{"json", "[[1‸], 2]", 3, 1},
		{"json", "[[1]‸]", 4, 0},
		{"json", `["‸[", "]"]`, -1, -1},
		{"json", "‸[1, 2", -1, -1},
		{"json", "‸", -1, -1},
		{"json", "[" + strings.Repeat("1,", 5000) + "1‸]", 10002, 0},
		{"go", "var a map[k]‸v", 11, 9},
		{"page", "<'‸[1|,|2]'>", 2, 8},
	} {
		v, at := marked(t, c.language, c.src)
		here, other, ok := v.MatchBracket(at)
		if assert.Equal(t, c.here >= 0, ok, c.src) && ok {
			assert.Equal(t, [2]text.Range{{Start: c.here, End: c.here + 1}, {Start: c.other, End: c.other + 1}}, [2]text.Range{here, other}, c.src)
		}
	}
}
