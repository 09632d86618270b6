package main

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/text"
)

func TestList(t *testing.T) {
	var out strings.Builder
	require.NoError(t, list(t.Context(), &out, "5:hello,3:a,b,0:,"))
	assert.Equal(t, "\"hello\"\n\"a,b\"\n\"\"\n", out.String())
	for _, bad := range []string{"5:hi,", "1:ab,", ":,", "99999999999999999999:,"} {
		assert.Error(t, list(t.Context(), io.Discard, bad), bad)
	}
}

func TestEditsStayExact(t *testing.T) {
	g, err := load()
	require.NoError(t, err)
	const item = "1:a,"
	doc, err := incremental.Parse(t.Context(), g, []byte(strings.Repeat(item, 2000)))
	require.NoError(t, err)
	// The first length swallows the next item, the second is wrong, and the third is too long for the text.
	for _, length := range []string{"5", "2", "9999"} {
		at := 1000 * len(item)
		edited, err := doc.Edit(t.Context(), text.Edit{Start: at, End: at + 1, Text: length})
		require.NoError(t, err)
		fresh, err := incremental.ParseRope(t.Context(), g, edited.Text())
		require.NoError(t, err)
		assert.Equal(t, fresh.Root().String(), edited.Root().String())
		assert.Equal(t, fresh.Diagnostics(), edited.Diagnostics())
		assert.Equal(t, length != "5", edited.Root().HasError())
		assert.Positive(t, edited.Stats().Reused)
	}
}
