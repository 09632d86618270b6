package inspect

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
)

func TestWindowsGiveTheSpansOfTheWhole(t *testing.T) {
	lang, err := languages.Get("go")
	require.NoError(t, err)
	src := strings.Repeat("// "+strings.Repeat("é", 40)+"\nfunc f(a int) { return a + len(\"x\\n\") }\n", 20)
	doc, err := incremental.Parse(t.Context(), lang.Grammar(), []byte(src))
	require.NoError(t, err)
	v, err := highlight.New(lang, doc)
	require.NoError(t, err)
	want, err := v.Spans(t.Context(), doc.Root().Range())
	require.NoError(t, err)

	var got []highlight.Span
	require.NoError(t, eachWindow(t.Context(), v, doc.Root().Range(), 16, func(spans []highlight.Span) { got = append(got, spans...) }))
	require.Equal(t, want, got)
}
