package languages_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
)

// folder writes files into a new folder.
func folder(t *testing.T, files map[string]string) string {
	t.Helper()
	dir, tree := t.TempDir(), fstest.MapFS{}
	for name, src := range files {
		tree[name] = &fstest.MapFile{Data: []byte(src)}
	}
	require.NoError(t, os.CopyFS(dir, tree))
	return dir
}

// nameOf gives the name of a language, or else the error.
func nameOf(l *languages.Language, err error) string {
	if err != nil {
		return err.Error()
	}
	return l.Name()
}

func get(t *testing.T, r *languages.Registry, name string) *languages.Language {
	t.Helper()
	l, err := r.Get(name)
	require.NoError(t, err)
	return l
}

func accepts(t *testing.T, l *languages.Language, src string) bool {
	t.Helper()
	doc, err := incremental.Parse(t.Context(), l.Grammar(), []byte(src))
	require.NoError(t, err)
	return !doc.Root().HasError()
}

func captureNames(t *testing.T, l *languages.Language, kind string) []string {
	t.Helper()
	q, err := l.Query(kind)
	require.NoError(t, err)
	require.NotNil(t, q)
	return q.CaptureNames()
}

func TestDetectionByName(t *testing.T) {
	for path, want := range map[string]string{
		"a.go": "go", "A.GO": "go", "a.py/b.Go": "go", "a.go.PYI": "python", "a.mjs": "javascript", "README.Md": "markdown",
		"A.java": "java", "a.jsh": "java", "a.rs": "rust", "A.cs": "c_sharp", "a.csx": "c_sharp",
		"Cargo.toml": "toml", "a.peg": "peg", "a.scm": "scm", "a.json": "json", "a.ndjson": "jsonl", "a.jsonc": "jsonc",
		"tsconfig.json": "jsonc", "a/TSConfig.build.json": "jsonc", "my-tsconfig.json": "json", "flake.lock": "json",
		"a/.vscode/tasks.json": "jsonc", ".vscode/a/tasks.json": "json", "SConstruct": "python",
	} {
		assert.Equal(t, want, nameOf(languages.ForFile(filepath.FromSlash(path))), path)
	}
}

func TestDetectionByFirstLine(t *testing.T) {
	for head, want := range map[string]string{
		"#!/usr/bin/python":                            "python",
		"#! /usr/bin/python3.13 -u\r\n":                "python",
		"\uFEFF#!/usr/bin/env python3\n":               "python",
		"#!/usr/bin/env -S A=b node --harmony\n":       "javascript",
		"\xff\xfe#\x00!\x00n\x00o\x00d\x00e\x00\n\x00": "javascript",
	} {
		dir := folder(t, map[string]string{"script": head, "script.go": head})
		assert.Equal(t, want, nameOf(languages.ForFile(filepath.Join(dir, "script"))), "%q", head)
		assert.Equal(t, "go", nameOf(languages.ForFile(filepath.Join(dir, "script.go"))), "the name wins")
	}
	for _, head := range []string{"", "#!", "#!/bin/none\npython", "#!/usr/bin/env\npython", "\n#!/usr/bin/python", "#!/bin/pythonic",
		"\xff\xfe#"} {
		_, err := languages.NewRegistry().Detect("script", []byte(head))
		assert.ErrorIs(t, err, languages.ErrUnknown, "%q", head)
	}
}

func TestNamesAliasesAndUnknownNames(t *testing.T) {
	for name, want := range map[string]string{"Go": "go", "GOLANG": "go", "py": "python", "javascriptreact": "javascript",
		"pyhton": `unknown language "pyhton"; did you mean python?`} {
		assert.Equal(t, want, nameOf(languages.Get(name)))
	}
	for _, name := range []string{"", "fortran", "../grammars/go"} {
		_, err := languages.Get(name)
		require.ErrorIs(t, err, languages.ErrUnknown, name)
	}
	assert.Contains(t, nameOf(languages.Get("fortran")), "go, go@0.25, ")
	for _, path := range []string{"absent.xyz", "go", "cargo", t.TempDir()} {
		_, err := languages.ForFile(path)
		require.ErrorIs(t, err, languages.ErrUnknown)
		assert.ErrorContains(t, err, path)
	}
}

func TestAUsersLanguages(t *testing.T) {
	dir := folder(t, map[string]string{
		"languages/ab.peg":          "@extensions \"ab\" \"toml\" ;\n@interpreters \"abi\" ;\n@aliases \"abba\" ;\ns = a* ; a = \"a\" ;",
		"languages/broken.peg":      "@extensions \"bad\" ;\ns = t ;",
		"languages/utf16.peg":       "\xfe\xff\x00s\x00=\x00'\x00a\x00'\x00;",
		"languages/notes.txt":       "not a grammar",
		"queries/ab/highlights.scm": "(a) @mine",
	})
	r := languages.NewRegistry("", filepath.Join(dir, "absent"), dir)
	assert.Equal(t, "ab", nameOf(r.ForFile("x.AB")))
	assert.Equal(t, "ab", nameOf(r.ForFile("x.toml")), "the user's claim wins")
	assert.Equal(t, "ab", nameOf(r.Detect("x", []byte("#!/bin/abi2"))))
	assert.Equal(t, "go", nameOf(r.Get("go")), "a broken grammar harms no other")
	assert.Contains(t, nameOf(r.ForFile("x.bad")), filepath.Join(dir, "languages", "broken.peg")+":2:5: rule t is not defined")
	assert.True(t, accepts(t, get(t, r, "utf16"), "a"))
	assert.Len(t, r.List(), len(languages.NewRegistry().List())+3)
	assert.Equal(t, filepath.Join(dir, "languages", "ab.peg"), r.List()[0].Path)

	ab := get(t, r, "abba")
	assert.Same(t, get(t, r, "ab"), ab)
	assert.Equal(t, []string{"mine"}, captureNames(t, ab, "highlights"))
	assert.Subset(t, ab.Files(), []string{r.List()[0].Path, filepath.Join(dir, "queries", "ab", "folds.scm")})
	folds, err := ab.Query("folds")
	require.NoError(t, err)
	assert.Nil(t, folds)
}

func TestOverridesBuildOnWhatTheyReplace(t *testing.T) {
	near := folder(t, map[string]string{
		"languages/json.peg":          `@extends "json" ; _value = super / "near" ;`,
		"queries/json/highlights.scm": "; inherits: json\n\"near\" @near",
	})
	far := folder(t, map[string]string{
		"languages/json.peg":          `@extends "json" ; _value = super / "far" ;`,
		"languages/child.peg":         `@extends "toml" ;`,
		"queries/json/highlights.scm": "; inherits: json\n\"far\" @far",
		"queries/go/highlights.scm":   "(comment) @only",
	})
	r := languages.NewRegistry(near, far)
	json, err := r.ForFile("a.json")
	require.NoError(t, err)
	assert.True(t, accepts(t, json, "[near, far, 1]"))
	assert.Subset(t, captureNames(t, json, "highlights"), []string{"near", "far", "string"})
	assert.False(t, accepts(t, get(t, languages.NewRegistry(), "json"), "near"))

	assert.Equal(t, []string{"only"}, captureNames(t, get(t, r, "go"), "highlights"))
	assert.Contains(t, captureNames(t, get(t, r, "go"), "folds"), "fold")
	assert.Equal(t, captureNames(t, get(t, r, "toml"), "highlights"), captureNames(t, get(t, r, "child"), "highlights"))
}

func TestLoadFindsFilesBesideTheGrammar(t *testing.T) {
	for _, query := range []string{"queries/g/highlights.scm", "queries/highlights.scm", "highlights.scm"} {
		dir := folder(t, map[string]string{"g.peg": `@extends "base" ;`, "base.peg": `s = "a"+ ;`, query: `"a" @beside`,
			"other.scm": `"a" @other`})
		l, err := languages.NewRegistry().Load(filepath.Join(dir, "g.peg"))
		require.NoError(t, err)
		assert.Contains(t, l.Files(), filepath.Join(dir, "base.peg"))
		assert.Equal(t, []string{"other"}, captureNames(t, l.WithQueries(filepath.Join(dir, "other.scm")), "highlights"))
		assert.Equal(t, []string{"beside"}, captureNames(t, l, "highlights"))
	}
	path := filepath.Join(t.TempDir(), "g.peg")
	_, err := languages.NewRegistry().Load(path)
	require.ErrorIs(t, err, fs.ErrNotExist)
	assert.Contains(t, nameOf(languages.NewRegistry().LoadSource(path, []byte(`@extends "g" ;`))), "there is no other g.peg")
}

func TestUserDir(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("XDG_CONFIG_HOME", dir)
	assert.Equal(t, filepath.Join(dir, "coppice"), languages.UserDir())
}
