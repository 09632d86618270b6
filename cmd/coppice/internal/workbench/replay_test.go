package workbench

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
)

func TestVerifyFailsOnADifference(t *testing.T) {
	json, err := languages.Get("json")
	require.NoError(t, err)
	view := func(lang *languages.Language, src string) *highlight.View {
		doc, err := incremental.Parse(t.Context(), lang.Grammar(), []byte(src))
		require.NoError(t, err)
		v, err := highlight.New(lang, doc)
		require.NoError(t, err)
		return v
	}
	difference, err := viewDifference(t.Context(), view(json, "[11]"), view(json, "[1 ]"))
	require.NoError(t, err)
	assert.NotEmpty(t, difference)

	var stderr bytes.Buffer
	a := &cli.App{Stderr: console.Output{Writer: &stderr}}
	require.NoError(t, verify(t.Context(), a, json, view(json, "[1]"), edit{}))
	miscoloured := view(json.WithQueries("testdata/other.scm"), "[1]")
	assert.Equal(t, cli.ExitFailed, a.Exit(verify(t.Context(), a, json, miscoloured, edit{origin: "e.jsonl:7"})))
	assert.Contains(t, stderr.String(), "e.jsonl:7: the edited document differs from a fresh parse: span ")
}
