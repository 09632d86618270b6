package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLanguagesExport(t *testing.T) {
	inFolder(t, files{})
	r := coppice(t, "languages export --output own html css")
	require.Zero(t, r.code, r.stderr)
	assert.Contains(t, contents(t, "own/languages/html.peg"), "@extensions")
	assert.FileExists(t, "own/queries/css/highlights.scm")
	assert.NoFileExists(t, "own/languages/javascript.peg")
	assert.Regexp(t, "html embeds .* too: javascript", r.stderr)

	write(t, files{"own/languages/css.peg": "mine"})
	for line, want := range map[string]string{
		"languages export --output own json css": "nothing was written", "languages export --output own json pyton": "did you mean python?",
		"languages export json": `"output" not set`,
	} {
		r = coppice(t, line)
		assert.Equal(t, 2, r.code, line)
		assert.Contains(t, r.stderr, want, line)
	}
	assert.Equal(t, "mine", contents(t, "own/languages/css.peg"))
	assert.NoFileExists(t, "own/languages/json.peg")

	r = coppice(t, "languages export --force --output own css")
	assert.Zero(t, r.code)
	assert.Empty(t, r.stderr)
	assert.NotEqual(t, "mine", contents(t, "own/languages/css.peg"))
}
