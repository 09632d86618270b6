package languages_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/syntax"
)

func countKinds(root syntax.Node) map[string]int {
	counts := map[string]int{}
	c := root.Cursor()
	for c.Next() {
		if c.Node().Named() {
			counts[c.Node().Kind()]++
		}
	}
	return counts
}

// marked returns the text with each diagnostic in it, as «range→message», and a ‹ before each opener that one names.
func marked(doc *incremental.Document) string {
	marks := map[int]string{}
	for _, d := range doc.Diagnostics() {
		marks[d.Range.Start] += "«"
		marks[d.Range.End] += "→" + d.Message + "»"
		if d.Opener.End > 0 {
			marks[d.Opener.Start] += "‹"
		}
	}
	var b strings.Builder
	for i := range doc.Text().Len() + 1 {
		b.WriteString(marks[i] + doc.Text().Slice(i, i+1))
	}
	return b.String()
}

// unmarked takes out what marked puts in.
func unmarked(s string) string {
	for before, rest, found := strings.Cut(s, "→"); found; before, rest, found = strings.Cut(s, "→") {
		_, after, _ := strings.Cut(rest, "»")
		s = before + after
	}
	return strings.NewReplacer("«", "", "‹", "").Replace(s)
}

// Each file in testdata/errors holds cases of one language, apart by a line of
// dashes. A first line of the form "kind=count ..." says what nodes survive.
func TestErrorsSayWhatWasExpectedWhere(t *testing.T) {
	paths, err := filepath.Glob("testdata/errors/*.txt")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		src, err := os.ReadFile(path)
		require.NoError(t, err)
		for c := range strings.SplitSeq(string(src), "\n---\n") {
			kinds, want, _ := strings.Cut(c, "\n")
			doc := parse(t, strings.TrimSuffix(filepath.Base(path), ".txt"), unmarked(want))
			assert.Equal(t, want, marked(doc))
			for kind := range strings.FieldsSeq(kinds) {
				name, _, _ := strings.Cut(kind, "=")
				assert.Equal(t, kind, fmt.Sprint(name, "=", countKinds(doc.Root())[name]), "%s\n%s", want, doc.Root())
			}
		}
	}
}

func TestExpectedTokens(t *testing.T) {
	for _, c := range []struct {
		language, src string
		has, lacks    string
	}{
		{"go", "package p\n‸", "func", "return"},
		{"go", "package p\nfunc f() {\n\t‸re\n}\n", "return", "package"},
		{"go", "package p\nfunc f() {\n\tx := ?\n\t‸re\n}\n", "return", "package"},
		{"go", "package p\nfunc f() {\n\tif a {} ‸\n}\n", "else", "return"},
		{"json", `{"a": ‸}`, "true", "}"},
		{"python", "for x ‸", "in", "def"},
	} {
		doc := parse(t, c.language, strings.ReplaceAll(c.src, "‸", ""))
		kinds, err := doc.Expected(t.Context(), strings.Index(c.src, "‸"))
		require.NoError(t, err)
		var names []string
		for _, kind := range kinds {
			names = append(names, doc.Grammar().Vocabulary().KindName(kind))
		}
		assert.Contains(t, names, c.has, c.src)
		assert.NotContains(t, names, c.lacks, c.src)
	}
}
