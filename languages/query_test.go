package languages_test

import (
	"io/fs"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/languages"
)

func TestRegistryOverAFileSystem(t *testing.T) {
	fsys := fstest.MapFS{}
	for name, src := range map[string]string{
		"languages/ab.peg": `@extensions "ab" ; s = a* ; a = "a" ;`, "queries/ab/highlights.scm": "(a) @laid-out",
		"one/cd.peg": `@extends "ab" ; a = "c" ;`, "one/highlights.scm": "; inherits: ab\n(a) @beside", "mine.scm": "(a) @mine",
	} {
		fsys[name] = &fstest.MapFile{Data: []byte(src)}
	}
	r := languages.NewRegistryFS(fsys)
	assert.Equal(t, "ab", nameOf(r.ForFile("x.ab")))
	assert.Equal(t, []string{"laid-out"}, captureNames(t, get(t, r, "ab"), "highlights"))
	assert.Equal(t, []string{"mine"}, captureNames(t, get(t, r, "ab").WithQueries("mine.scm"), "highlights"))
	assert.NotEmpty(t, captureNames(t, get(t, r, "json"), "highlights"), "the bundled languages are there too")
	assert.Empty(t, r.ThemeDirs())

	cd, err := r.Load("./one/cd.peg")
	require.NoError(t, err)
	assert.True(t, accepts(t, cd, "cc"))
	assert.Equal(t, []string{"laid-out", "beside"}, captureNames(t, cd, "highlights"))
	for _, onDisk := range []string{"grammars/json.peg", "../languages/grammars/json.peg"} {
		_, err = r.Load(onDisk)
		require.ErrorIs(t, err, fs.ErrNotExist)
	}
}

func TestUnknownKindOfQuery(t *testing.T) {
	r := languages.NewRegistry(folder(t, map[string]string{"queries/toml/rainbows.scm": "(pair) @rainbow"}))
	for kind, want := range map[string]string{"highlight": `did you mean "highlights"?`, "Folds": `did you mean "folds"?`, "colours": "the kinds are highlights, "} {
		_, err := get(t, r, "json").Query(kind)
		assert.ErrorContains(t, err, want)
	}
	assert.Equal(t, []string{"rainbow"}, captureNames(t, get(t, r, "toml"), "rainbows"))
	for _, kind := range []string{"rainbows", "locals"} {
		q, err := get(t, r, "json").Query(kind)
		require.NoError(t, err)
		assert.Nil(t, q, kind)
	}
}

func TestOtherEditorsNamesOfLanguages(t *testing.T) {
	r := languages.NewRegistry(folder(t, map[string]string{
		"queries/markdown.inline/highlights.scm": "(emphasis) @dotted", "queries/c-sharp/tags.scm": "(block) @dashed",
		"queries/golang/tags.scm": "(block) @aliased", "queries/jsx/tags.scm": "(jsx_element) @dialect",
	}))
	assert.Equal(t, []string{"dotted"}, captureNames(t, get(t, r, "markdown.inline"), "highlights"))
	assert.Equal(t, []string{"dashed"}, captureNames(t, get(t, r, "C-Sharp"), "tags"))
	assert.Equal(t, []string{"aliased"}, captureNames(t, get(t, r, "go"), "tags"))
	assert.NotContains(t, captureNames(t, get(t, r, "javascript"), "tags"), "dialect")
}

func TestInheritingFromALanguageThatLacksTheKind(t *testing.T) {
	dir := folder(t, map[string]string{
		"queries/json/injections.scm": "; inherits: _shared, toml, json, klingon\n(string) @own", "queries/_shared/folds.scm": "(array) @shared",
	})
	json := get(t, languages.NewRegistry(dir), "json")
	q, err := json.Query("injections")
	require.NoError(t, err)
	require.Len(t, q.Warnings(), 1)
	assert.Contains(t, q.Warnings()[0].Message, "klingon")

	q, err = json.CompileQuery(filepath.Join("elsewhere", "folds.scm"), []byte("; inherits: _shared"))
	require.NoError(t, err)
	assert.Equal(t, []string{"shared"}, q.CaptureNames())
	_, err = json.CompileQuery("mine.scm", []byte("; inherits: toml"))
	require.ErrorContains(t, err, "it has no such query file", "no language has a mine.scm")
}

func TestFirstPatternWinning(t *testing.T) {
	r := languages.NewRegistry(folder(t, map[string]string{
		"queries/json/highlights.scm": "(null) @a\n(nll) @bad\n; inherits: base\n(null) @d", "queries/base/highlights.scm": "(null) @b (null) @c",
		"queries/json/folds.scm":      "(null) @a (null) @b",
		"queries/toml/highlights.scm": ";; precedence: first\r\n(pair) @a (pair) @b",
		"queries/scm/highlights.scm":  "; precedence: last\n(comment) @a (comment) @b",
	}))
	first := r.WithFirstPatternWinning()
	assert.Equal(t, []string{"a", "b", "c", "d"}, captureNames(t, get(t, r, "json"), "highlights"))
	assert.Equal(t, []string{"d", "c", "b", "a"}, captureNames(t, get(t, first, "json"), "highlights"))
	assert.Equal(t, []string{"a", "b"}, captureNames(t, get(t, first, "json"), "folds"))
	assert.Equal(t, []string{"b", "a"}, captureNames(t, get(t, r, "toml"), "highlights"))
	assert.Equal(t, []string{"a", "b"}, captureNames(t, get(t, first, "scm"), "highlights"))
	assert.Equal(t, captureNames(t, get(t, r, "peg"), "highlights"), captureNames(t, get(t, first, "peg"), "highlights"))
}
