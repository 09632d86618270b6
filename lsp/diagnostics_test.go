package lsp

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.lsp.dev/uri"

	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/pegll"
)

func TestDiagnosticsComeAndGo(t *testing.T) {
	e := start(t, Options{}, `{}`)
	e.openAs("file:///C:/a%20b/c+d@é.json", "", `["😀", 1]`) // not in the spelling that the protocol's types prefer
	assert.Empty(t, e.diagnostics().Diagnostics)

	e.replace(between(0, 7, 0, 7), "?")
	got := e.diagnostics().Diagnostics
	require.Len(t, got, 1)
	assert.Equal(t, position{0, 7}, got[0].Range.Start)
	assert.Equal(t, 1, got[0].Severity)
	assert.NotEmpty(t, got[0].Message)

	e.replace(between(0, 7, 0, 8), "")
	assert.Empty(t, e.diagnostics().Diagnostics)

	e.replace(between(0, 7, 0, 7), "?")
	require.NotEmpty(t, e.diagnostics().Diagnostics)
	e.notify("textDocument/didClose", e.about(object{}))
	cleared := e.published()
	assert.Equal(t, e.uri, cleared.URI)
	assert.Empty(t, cleared.Diagnostics)
	assert.Equal(t, -32602, e.failure("textDocument/foldingRange", e.about(object{})))
}

func TestNothingIsPublishedAfterClose(t *testing.T) {
	e := start(t, Options{}, `{}`)
	e.open("a.json", strings.Repeat("[1,?],", 5000))
	e.request("textDocument/foldingRange", e.about(object{}))
	e.notify("textDocument/didClose", e.about(object{}))
	e.response(e.request("shutdown", nil))
	var last message
	for _, m := range e.unread {
		if m.Method != "" {
			last = m
		}
	}
	assert.JSONEq(t, `{"uri":"file:///project/a.json","diagnostics":[]}`, string(last.Params))
}

func TestOpenerIsRelatedInformation(t *testing.T) {
	for capabilities, want := range map[string]int{`{}`: 0, `{"textDocument":{"publishDiagnostics":{"relatedInformation":true}}}`: 1} {
		e := start(t, ownLanguage(), capabilities)
		e.open("a.plan", "task a {\n  run 1;\n")
		got := e.diagnostics().Diagnostics
		require.Len(t, got, 1)
		require.Len(t, got[0].RelatedInformation, want)
		for _, related := range got[0].RelatedInformation {
			assert.Equal(t, between(0, 7, 0, 8), related.Location.Range)
		}
	}
}

func TestDiagnosticsAreBounded(t *testing.T) {
	e := start(t, ownLanguage(), `{}`)
	e.open("a.plan", strings.Repeat("task a { run; }\nrun 1;\n", maxDiagnostics+5))
	got := e.diagnostics().Diagnostics
	require.Len(t, got, maxDiagnostics+1)
	assert.Contains(t, got[maxDiagnostics].Message, "5 more")
}

func TestTextSurvivesALimit(t *testing.T) {
	e := start(t, Options{}, `{}`)
	e.open("a.json", "[1]")
	e.diagnostics()
	e.replace(span{}, strings.Repeat("[", pegll.MaxDepth+1))
	got := e.diagnostics().Diagnostics
	require.Len(t, got, 1)
	assert.Contains(t, got[0].Message, "nesting limit")
	assert.Equal(t, "null", e.ask("semanticTokens/full", object{}))

	e.replace(between(0, 0, 0, pegll.MaxDepth+1), " ")
	assert.Empty(t, e.diagnostics().Diagnostics)
	assert.Equal(t, []string{"0:2+1 number"}, e.spell(e.tokens("full", object{})))
}

func TestChoiceOfLanguage(t *testing.T) {
	e := start(t, ownLanguage(), `{}`)
	for _, c := range []struct{ uri, id, src string }{
		{"untitled:Untitled-1", "plan", "run 1;"},
		{"file:///a.plan", "plaintext", "run 1;"},
		{"file:///settings.json", "jsonc", "// a comment\n{}"},
		{"file:///tsconfig.json", "json", "// a comment\n{}"},
		{"file:///a.jsonl", "json", "{}\n{}\n"},
		{"file:///a.json", "js", `{"a": 1, "b": 2}`},
		{"file:///composer.lock", "javascript", `{"a": 1, "b": 2}`},
		{"file:///a.tsx", "typescript", "<a></a>"},
		{"file:///a.h", "cpp", "namespace a { template <class T> T f(); }"},
		{"file:///a.json", "python", "import os\n"},
		{"file:///a.scm", "query", "(a) @b"},
		{"file:///queries/nothing/a.scm", "scheme", "(a) @b"},
	} {
		e.openAs(c.uri, c.id, c.src)
		assert.Empty(t, e.diagnostics().Diagnostics, c.uri)
	}

	e.open("notes.unknown", "?")
	assert.Equal(t, "null", e.ask("documentSymbol", object{}))
	assert.Contains(t, e.log.String(), "unknown language")
	e.openAs("file:///a.scm", "scheme", "(define (f x) (+ x 1))")
	assert.Equal(t, "null", e.ask("documentSymbol", object{}))

	json, err := languages.Get("json")
	require.NoError(t, err)
	e = start(t, Options{Language: json}, `{}`)
	e.openAs("file:///a.go", "go", "[1]")
	assert.Empty(t, e.diagnostics().Diagnostics)
}

func TestBrokenUserLanguageIsShown(t *testing.T) {
	dir := writeFiles(t, map[string]string{"languages/bad.peg": "@extensions \"bad\" ;\ns = missing ;"})
	e := start(t, Options{Registry: languages.NewRegistry(dir)}, `{}`)
	e.open("a.bad", "x")
	shown := e.receive(func(m message) bool { return m.Method == "window/showMessage" })
	assert.Contains(t, string(shown.Params), "bad.peg:2:5")
	assert.Equal(t, "null", e.ask("foldingRange", object{}))
}

func TestBadQueries(t *testing.T) {
	dir := writeFiles(t, map[string]string{
		"queries/json/highlights.scm":           "(number) @number\n(no_such_kind) @string\n(true) @keyword\n(array",
		"queries/go/highlights.scm/is-a-folder": "",
	})
	e := start(t, Options{Registry: languages.NewRegistry(dir)}, `{}`)
	e.open("a.json", "[1, true]")
	assert.Equal(t, []string{"0:1+1 number", "0:4+4 keyword"}, e.spell(e.tokens("full", object{})))
	assert.Contains(t, e.log.String(), "highlights.scm:2:")

	e.open("a.go", "package p")
	shown := e.receive(func(m message) bool { return m.Method == "window/showMessage" })
	assert.Contains(t, string(shown.Params), "highlights.scm")
	assert.Equal(t, "null", e.ask("foldingRange", object{}))
}

func TestGrammarFiles(t *testing.T) {
	dir := writeFiles(t, map[string]string{"base.peg": `s = "a" ;`, "broken.peg": `s = nothing ;`})
	e := start(t, Options{}, `{}`)
	e.openAs(string(uri.File(dir))+"/mine.peg", "", "s = \"😀\" iten ;\nitem = \"b\" ;\n")
	got := e.diagnostics().Diagnostics
	require.Len(t, got, 1)
	assert.Equal(t, between(0, 9, 0, 13), got[0].Range)
	assert.Contains(t, got[0].Message, "iten")

	e.change(object{"text": "s = \"a\" ;\nunused = \"b\" ;\n"})
	got = e.diagnostics().Diagnostics
	require.Len(t, got, 1)
	assert.Equal(t, 2, got[0].Severity)
	assert.Equal(t, 1, got[0].Range.Start.Line)

	for src, faults := range map[string]int{
		`s = ("a" ;`: 1, `@extends "json" ;`: 0, `@extends "base" ;`: 0, `@extends "broken" ;`: 1, `@extends "absent" ;`: 1,
	} {
		e.change(object{"text": src})
		assert.Len(t, e.diagnostics().Diagnostics, faults, src)
	}
}
