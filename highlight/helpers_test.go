package highlight

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/text"
)

// registry has the bundled languages, and the small ones of these tests.
var registry = languages.NewRegistry("testdata/user")

func language(t testing.TB, name string) *languages.Language {
	t.Helper()
	lang, err := registry.Get(name)
	require.NoError(t, err)
	return lang
}

func viewWith(t testing.TB, lang *languages.Language, src string) *View {
	t.Helper()
	doc, err := incremental.Parse(t.Context(), lang.Grammar(), []byte(src))
	require.NoError(t, err)
	v, err := New(lang, doc)
	require.NoError(t, err)
	return v
}

func viewOf(t testing.TB, name, src string) *View {
	t.Helper()
	return viewWith(t, language(t, name), src)
}

// withQuery returns a language with one query file replaced.
func withQuery(t testing.TB, name, kind, src string) *languages.Language {
	t.Helper()
	path := filepath.Join(t.TempDir(), kind+".scm")
	require.NoError(t, os.WriteFile(path, []byte(src), 0o600))
	return language(t, name).WithQueries(path)
}

// sample returns a language's text in testdata/samples, or else the first of those that test its grammar.
func sample(t testing.TB, name string) string {
	t.Helper()
	name, _, _ = strings.Cut(name, "@")
	src, err := os.ReadFile("testdata/samples/" + name + ".txt")
	if others, _ := filepath.Glob("../languages/testdata/samples/" + name + "/*"); err != nil && len(others) > 0 {
		src, err = os.ReadFile(others[0])
	}
	require.NoError(t, err)
	return string(src)
}

func whole(v *View) text.Range { return v.Document().Root().Range() }

func spansIn(t testing.TB, v *View, r text.Range) []Span {
	t.Helper()
	spans, err := v.Spans(t.Context(), r)
	require.NoError(t, err)
	return spans
}

func edited(t testing.TB, v *View, edits ...text.Edit) *View {
	t.Helper()
	next, err := v.Edit(t.Context(), edits...)
	require.NoError(t, err)
	return next
}

// described returns each span as text=capture.
func described(t testing.TB, v *View) (all []string) {
	t.Helper()
	for _, s := range spansIn(t, v, whole(v)) {
		all = append(all, v.Document().Text().Slice(s.Start, s.End)+"="+s.Capture)
	}
	return all
}

// capturesOf returns the capture of each span whose text is word.
func capturesOf(t testing.TB, v *View, word string) (captures []string) {
	t.Helper()
	for _, s := range described(t, v) {
		if capture, ok := strings.CutPrefix(s, word+"="); ok {
			captures = append(captures, capture)
		}
	}
	return captures
}

// marked returns a view of src without its "‸", and where that was.
func marked(t testing.TB, name, src string) (*View, int) {
	t.Helper()
	return viewOf(t, name, strings.Replace(src, "‸", "", 1)), strings.Index(src, "‸")
}
