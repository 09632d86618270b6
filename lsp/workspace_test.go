package lsp

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.lsp.dev/uri"

	"github.com/coppice-parser/coppice/languages"
)

// found returns the workspace's symbols for a query, each as name@file.
func (e *editor) found(query string) (all []string) {
	var symbols []symbol
	e.call("workspace/symbol", object{"query": query}, &symbols)
	for _, s := range symbols {
		all = append(all, s.Name+"@"+filepath.Base(s.Location.URI))
	}
	return all
}

// awaitIndex follows the progress of the first pass to its end.
func (e *editor) awaitIndex() {
	e.told("window/workDoneProgress/create")
	require.Contains(e.t, e.told("$/progress"), `"begin"`)
	for !strings.Contains(e.told("$/progress"), `"end"`) {
		continue
	}
}

func (e *editor) openIn(dir, name, src string) {
	e.openAs(string(uri.File(filepath.Join(dir, name))), "", src)
}

// save writes a file, and tells the server.
func (e *editor) save(dir, name, src string) {
	writeIn(e.t, dir, map[string]string{name: src})
	e.notify("textDocument/didSave", object{"textDocument": object{"uri": uri.File(filepath.Join(dir, name))}})
}

func TestWorkspaceSymbols(t *testing.T) {
	dir := writeFiles(t, map[string]string{
		"a.go": "\uFEFFfunc ParseAll() {}\nfunc parse() {}\n", "deep/b.py": "class Sparse:\n    def put_arse(self): pass\n",
		"tool": "#!/usr/bin/env python3\ndef script(): pass\n", ".gitignore": "out/\n", "out/c.go": "func parseOut() {}",
		"node_modules/d.js": "function parse() {}", "binary.go": "\x00\x01func parse() {}", "s.scm": "(parse) @parse",
		"old.py": "# coding: latin-1\ndef caf\xE9(): pass\n",
	})
	e := startIn(t, Options{}, dir)
	assert.Contains(t, e.told("client/registerCapability"), "didChangeWatchedFiles")
	e.awaitIndex()
	assert.Equal(t, []string{"parse@a.go", "ParseAll@a.go", "Sparse@b.py", "put_arse@b.py"}, e.found("parse"))
	assert.Equal(t, []string{"script@tool"}, e.found("script"))
	assert.Equal(t, []string{"café@old.py"}, e.found("café"))
	var symbols []struct{ Location location }
	e.call("workspace/symbol", object{"query": "ParseAll"}, &symbols)
	assert.Equal(t, location{string(uri.File(dir)) + "/a.go", between(0, 5, 0, 13), 0}, symbols[0].Location)

	e.openIn(dir, "a.go", "func unsaved() {}")
	assert.Equal(t, []string{"unsaved@a.go"}, e.found("unsaved"))
	assert.Empty(t, e.found("ParseAll"))
	e.notify("textDocument/didClose", e.about(object{}))
	assert.Len(t, e.found("ParseAll"), 1)

	writeIn(t, dir, map[string]string{"new.rs": "fn fresh() {}"})
	require.NoError(t, os.Remove(filepath.Join(dir, "a.go")))
	e.notify("workspace/didChangeWatchedFiles", object{})
	assert.Equal(t, []string{"fresh@new.rs"}, e.found("fresh"))
	assert.Empty(t, e.found("ParseAll"))

	other := writeFiles(t, map[string]string{"o.go": "func fresher() {}"})
	e.notify("workspace/didChangeWorkspaceFolders", object{"event": object{"added": []object{{"uri": uri.File(other)}}, "removed": []object{{"uri": uri.File(dir)}}}})
	assert.Equal(t, []string{"fresher@o.go"}, e.found("fresh"))
}

const toyPath = ".coppice/languages/toy.peg"

// toy returns a grammar with some rules.
func toy(rules string) string {
	return "@extensions \"toy\" ;\n@trivia `\\s+` ;\n" + rules + "\nname = `[a-z]+` ;"
}

func TestLanguagesOfTheWorkspaceAreReloaded(t *testing.T) {
	dir := writeFiles(t, map[string]string{toyPath: toy(`file = let* ; let = "let" name ;`), "b.toy": "let disk"})
	e := startIn(t, Options{}, dir)
	e.awaitIndex()
	e.openIn(dir, "a.toy", "let a;")
	assert.Len(t, e.diagnostics().Diagnostics, 1)

	e.save(dir, toyPath, toy(`file = let* ; let = "let" name ";"? ;`))
	assert.Empty(t, e.diagnostics().Diagnostics)
	e.told("workspace/semanticTokens/refresh")

	e.save(dir, ".coppice/queries/toy/tags.scm", "(let (name) @name) @definition.variable")
	assert.Equal(t, []string{"a@a.toy", "disk@b.toy"}, e.found(""))

	e.save(dir, toyPath, toy("file = missing ;"))
	assert.Contains(t, e.told("window/showMessage"), "toy.peg:3:8")
	assert.Len(t, e.symbols(), 1, "the last good grammar stays")

	e.unread = nil
	writeIn(t, dir, map[string]string{toyPath: toy(`file = "nothing" ;`)}) // by another program
	assert.NotEmpty(t, e.diagnostics().Diagnostics)
}

func TestASurveyBetweenAQuerysChangeAndItsReloadHidesNothing(t *testing.T) {
	const tagsPath = ".coppice/queries/toy/tags.scm"
	dir := writeFiles(t, map[string]string{toyPath: toy(`file = name ;`), "b.toy": "disk"})
	e := startIn(t, Options{}, dir)
	e.awaitIndex()

	tags := "(name) @name @definition.variable"
	writeIn(t, dir, map[string]string{tagsPath: tags})
	e.save(dir, "other.txt", "")
	e.found("") // waits for a survey with the languages as they were
	e.notify("textDocument/didSave", object{"textDocument": object{"uri": uri.File(filepath.Join(dir, tagsPath))}})
	assert.Equal(t, []string{"disk@b.toy"}, e.found(""))
}

func TestAGivenGrammarIsReloaded(t *testing.T) {
	dir := writeFiles(t, map[string]string{
		"toy.peg": toy(`file = name ;`), "q/tags.scm": "(name) @name @definition.variable", "b.toy": "disk", "c.go": "func f() {}",
	})
	lang, err := languages.NewRegistry().Load(filepath.Join(dir, "toy.peg"))
	require.NoError(t, err)
	e := startIn(t, Options{Language: lang.WithQueries(filepath.Join(dir, "q"))}, dir)
	e.awaitIndex()
	e.openIn(dir, "a.txt", "a b")
	assert.Len(t, e.diagnostics().Diagnostics, 1)
	e.save(dir, "toy.peg", toy(`file = name* ;`))
	assert.Empty(t, e.diagnostics().Diagnostics)
	assert.Equal(t, []string{"a@a.txt", "b@a.txt", "disk@b.toy"}, e.found(""))
}

func TestAWorkspaceCannotLinkToADevice(t *testing.T) {
	dir := writeFiles(t, map[string]string{toyPath: toy(`file = name ;`)})
	if err := os.Symlink(os.DevNull, filepath.Join(dir, ".coppice/languages/json.peg")); err != nil {
		t.Skip(err)
	}
	e := startIn(t, Options{}, dir)
	assert.Contains(t, e.told("window/showMessage"), "json.peg is no plain file")
	e.openIn(dir, "a.json", "[1]")
	assert.Empty(t, e.diagnostics().Diagnostics)
}

func TestQueryFilesAreCheckedAgainstTheirLanguage(t *testing.T) {
	grammar := toy(`file = name* ;`)
	dir := writeFiles(t, map[string]string{toyPath: grammar, "own/own.peg": grammar})
	e := startIn(t, Options{}, dir)
	for _, name := range []string{".coppice/queries/toy/highlights.scm", "own/queries/folds.scm", "own/tags.scm"} {
		e.openIn(dir, name, "(name) @a\n; 😀\n  (nane) @b\n(file (name) (#eq? @c \"\"))")
		got := e.diagnostics().Diagnostics
		require.Len(t, got, 2, name)
		assert.Equal(t, between(2, 3, 2, 7), got[0].Range)
		assert.Equal(t, 1, got[0].Severity)
		assert.Contains(t, got[0].Message, `did you mean "name"`)
	}
	e.unread = nil
	e.save(dir, "own/own.peg", toy("file = (name / nane)* ; nane = `[0-9]` ;"))
	assert.Len(t, e.diagnostics().Diagnostics, 1)

	for src, faults := range map[string]int{"; inherits: json\n(comment) @c": 0, "(number) @n (pair": 1, "(name) @n": 1} {
		e.openIn(dir, "queries/jsonc/highlights.scm", src)
		e.change(object{"text": src})
		assert.Len(t, e.diagnostics().Diagnostics, faults, src)
	}
	e.openIn(dir, "queries/unheard/highlights.scm", "(anything) @goes")
	assert.Empty(t, e.diagnostics().Diagnostics)
}
