package highlight

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

func TestIndentation(t *testing.T) {
	for _, c := range []struct {
		language, src string
		levels        int
	}{
		{"go", "func f() {‸\n}", 1},
		{"go", "func f() {‸", 1},
		{"go", "func f() { // why‸\n}", 1},
		{"go", "func f() {‸}", 0},
		{"go", "func f() {\n\tif a {‸\n}", 2},
		{"go", "func f() {\n\tg()‸\n}", 1},
		{"go", "func f() {\n\tg(func() {‸\n\t})\n}", 2},
		{"go", "func f() {\n\tg(a,‸ b)\n}", 2},
		{"go", "func f() {\n\tg(a,\n\t\tb,‸\n\t)\n}", 2},
		{"go", "func f() {\n\tg(a,\n\t\tb)‸\n}", 1},
		{"go", "func f(a,\n\t\tb int) {‸\n}", 1},
		{"go", "func f() {\n\tg()‸ }", 0},
		{"go", "func f() {\n\t‸\n}", 1},
		{"go", "func f() {\n‸\tg()\n}", 1},
		{"go", "func f() {\n}‸", 0},
		{"go", "var s = \"{\"‸", 0},
		{"go", "// {‸", 0},
		{"json", "{\r\n\t\"a\": [‸\r\n}", 2},
		{"json", "‸", 0},
		{"json", "[" + strings.Repeat("1,", 5000) + "‸" + strings.Repeat("1,", 5000) + "1]", 1},
		{"json", "[\n\t" + strings.Repeat("1,", 5000) + "1‸]", 0},
		{"python", "def f():‸", 1},
		{"python", "def f():\n\tif a:  # why‸\n\tb\n", 2},
		{"python", "def f(a,\n\t\tb):‸\n\tpass\n", 1},
		{"python", "if a:‸ b\n", 1},
		{"python", "if a:\n\tb‸\n", 1},
		{"python", "try:‸\n", 1},
		{"python", "def f():\n\ttry:‸\n\ty = 1\n", 2},
		{"python", "try:\n\ta‸\n", 1},
		{"python", "try:\n\ta\nexcept E:‸", 1},
		{"python", "if a:\n\tb\nelse:‸\nc\n", 1},
		{"python", "@decorate‸\n", 0},
		{"python", "match a:‸\n", 1},
		{"python", "a = [‸", 1},
		{"python", "a = 1  # b:‸\n", 0},
		{"markdown", "```go\nfunc f() {‸\n}\n```\n", 1},
	} {
		t.Run(c.language, func(t *testing.T) {
			v, at := marked(t, c.language, c.src)
			assert.Equal(t, strings.Repeat("\t", c.levels), v.Indentation(at, "\t"), "%q", c.src)
		})
	}
}

// typed returns the text that comes of typing another into an empty file, key by key and without its margins.
func typed(t *testing.T, lang *languages.Language, src, unit string) string {
	t.Helper()
	v := viewWith(t, lang, "")
	for _, key := range regexp.MustCompile(`(?m)^[ \t]+`).ReplaceAllString(src, "") {
		end, keys := v.Document().Text().Len(), string(key)
		if key == '\n' {
			keys += v.Indentation(end, unit)
		}
		v = edited(t, v, text.Edit{Start: end, End: end, Text: keys})
		move, ok, err := v.Reindent(t.Context(), end+len(keys), unit)
		require.NoError(t, err)
		if ok {
			v = edited(t, v, move)
		}
	}
	return regexp.MustCompile(`(?m)^[ \t]+$`).ReplaceAllString(v.Document().Text().String(), "")
}

// eachLayout runs a test on each text in testdata/indent, which is named after its language.
func eachLayout(t *testing.T, test func(t *testing.T, lang *languages.Language, src, unit string)) {
	t.Helper()
	paths, err := filepath.Glob("testdata/indent/*.txt")
	require.NoError(t, err)
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".txt")
		t.Run(name, func(t *testing.T) {
			src, err := os.ReadFile(path)
			require.NoError(t, err)
			test(t, language(t, name), string(src), regexp.MustCompile(`(?m)^(\t| {2,})`).FindString(string(src)))
		})
	}
}

func TestTypingGivesTheLayout(t *testing.T) {
	eachLayout(t, func(t *testing.T, lang *languages.Language, src, unit string) {
		got := typed(t, lang, src, unit)
		assert.True(t, got == src, "typing gave\n%s", got)
	})
}

func TestLinesOfALayoutStayWhereTheyAre(t *testing.T) {
	eachLayout(t, func(t *testing.T, lang *languages.Language, src, unit string) {
		v, start := viewWith(t, lang, src), 0
		for line := range strings.Lines(src) {
			if code := strings.TrimLeft(line, " \t"); code != "\n" {
				margin, err := v.LineIndentation(t.Context(), start, unit)
				require.NoError(t, err)
				assert.Equal(t, line, margin+code)
			}
			start += len(line)
		}
	})
}
