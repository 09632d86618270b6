package lsp

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestFoldingRanges(t *testing.T) {
	const src = "task a { # 😀\n  task b {\n    run 1;\n  }\n} else {\n}\n/* a\n*/"
	for capabilities, want := range map[string]string{
		`{}`: `[{"startLine":0,"startCharacter":13,"endLine":4,"endCharacter":0},
			{"startLine":1,"startCharacter":10,"endLine":3,"endCharacter":2},
			{"startLine":4,"startCharacter":8,"endLine":5,"endCharacter":0},
			{"startLine":6,"startCharacter":4,"endLine":7,"endCharacter":2,"kind":"comment"}]`,
		`{"lineFoldingOnly":true}`: `[{"startLine":0,"endLine":3},{"startLine":1,"endLine":3},
			{"startLine":4,"endLine":5},{"startLine":6,"endLine":7,"kind":"comment"}]`,
		`{"lineFoldingOnly":true,"rangeLimit":3,"foldingRangeKind":{"valueSet":["region"]}}`: `[{"startLine":0,"endLine":3},
			{"startLine":4,"endLine":5},{"startLine":6,"endLine":7}]`,
		`{"rangeLimit":0}`: `[]`,
	} {
		e := start(t, ownLanguage(), `{"textDocument":{"foldingRange":`+capabilities+`}}`)
		e.open("a.plan", src)
		assert.JSONEq(t, want, e.ask("foldingRange", object{}), capabilities)
	}
}

func TestFoldsOfCommentsAndImports(t *testing.T) {
	e := start(t, Options{}, `{"textDocument":{"foldingRange":{"lineFoldingOnly":true}}}`)
	e.open("a.py", "# a\n# b\nimport a\nimport b\n")
	assert.JSONEq(t, `[{"startLine":0,"endLine":1,"kind":"comment"},{"startLine":2,"endLine":3,"kind":"imports"}]`, e.ask("foldingRange", object{}))
}

type selection struct {
	Range  span
	Parent *selection
}

func (e *editor) selections(positions ...position) (chains [][]span) {
	var result []*selection
	e.call("textDocument/selectionRange", e.about(object{"positions": positions}), &result)
	for _, s := range result {
		var chain []span
		for ; s != nil; s = s.Parent {
			chain = append(chain, s.Range)
		}
		chains = append(chains, chain)
	}
	return chains
}

func TestSelectionRanges(t *testing.T) {
	e := start(t, ownLanguage(), `{}`)
	e.open("a.plan", "task a {  run éé; }\n")
	outer := []span{between(0, 7, 0, 19), between(0, 0, 0, 19), between(0, 0, 1, 0)}
	name := append([]span{between(0, 14, 0, 16), between(0, 10, 0, 17)}, outer...)
	assert.Equal(t, [][]span{name, name, name, outer, outer[2:]},
		e.selections(position{0, 14}, position{0, 15}, position{0, 16}, position{0, 9}, position{7, 0}))

	e.open("empty.plan", "")
	assert.Equal(t, [][]span{{{}}}, e.selections(position{}))

	e.open("deep.json", strings.Repeat("[", 5000)+strings.Repeat("]", 5000))
	deep := e.selections(position{0, 5000})[0]
	require.Len(t, deep, maxSelections)
	assert.Equal(t, between(0, 5000, 0, 5001), deep[0])
	assert.Equal(t, between(0, 0, 0, 10000), deep[maxSelections-1])
}

type symbol struct {
	Name, ContainerName   string
	Kind                  int
	Range, SelectionRange span
	Location              struct{ URI string }
	Children              []symbol
}

func (e *editor) symbols() (result []symbol) {
	e.call("textDocument/documentSymbol", e.about(object{}), &result)
	return result
}

func TestDocumentSymbols(t *testing.T) {
	const src = "task é {\n  let x = 1;\n}"
	e := start(t, ownLanguage(),
		`{"textDocument":{"documentSymbol":{"hierarchicalDocumentSymbolSupport":true,"symbolKind":{"valueSet":[12,20]}}}}`)
	e.open("a.plan", src)
	assert.Equal(t, []symbol{{
		Name: "é", Kind: 12, Range: between(0, 0, 2, 1), SelectionRange: between(0, 5, 0, 6),
		Children: []symbol{{Name: "x", Kind: 20, Range: between(1, 2, 1, 12), SelectionRange: between(1, 6, 1, 7)}},
	}}, e.symbols())

	e.open("none.plan", "run 1;")
	assert.Equal(t, "[]", e.ask("documentSymbol", object{}))

	e.open("deep.plan", strings.Repeat("task t {", 200)+strings.Repeat("}", 200))
	level := e.symbols()
	for range maxSymbolDepth - 1 {
		require.Len(t, level, 1)
		level = level[0].Children
	}
	assert.Len(t, level, 200-maxSymbolDepth+1)

	e = start(t, ownLanguage(), `{}`)
	e.open("a.plan", src)
	here := struct{ URI string }{e.uri}
	assert.Equal(t, []symbol{{Name: "é", Kind: 12, Location: here}, {Name: "x", ContainerName: "é", Kind: 7, Location: here}}, e.symbols())
}

func TestCompletion(t *testing.T) {
	e := start(t, ownLanguage(), `{}`)
	for _, c := range []struct{ name, src, want string }{ // the cursor is at ‸
		{"a.plan", "‸", "@use let run task"},
		{"a.plan", "task a {} ‸", "@use else let run task"},
		{"a.plan", "task a { R‸ }", "run"},
		{"a.plan", "task a {‸}", "@use let run task"},
		{"a.plan", "run 1; @u‸", "@use"},
		{"a.plan", "run; t‸", "task"},
		{"a.plan", "run ?; @u‸", "@use"},
		{"a.plan", "run ‸", "yes"},
		{"a.plan", "task ‸", ""},
		{"a.plan", "# a r‸\n", ""},
		{"a.plan", "/* r‸ */", ""},
		{"a.plan", "run \"a y‸\";", ""},
		{"a.json", "[1, ‸]", "false null true"},
		{"a.go", "package p\nfunc f() {\n\tx := ?\n\tre‸\n}\n", "return"},
		{"a.go", "package p\nf‸\n", "func"},
		{"a.go", "package p\nfunc f() {\n\tfor x := ra‸\n}\n", "range"},
		{"a.go", "package p\nfunc f() {\n\tg(\"😀\")\n\tre‸\n}\n", "return"},
		{"a.go", "package p\nfunc f() {\n\tg(\"a re‸\")\n}\n", ""},
	} {
		before, after, _ := strings.Cut(c.src, "‸")
		e.open(c.name, before+after)
		cursor := positionAt(before, len(before), e.encoding)
		var list struct {
			Items []struct {
				Label    string
				TextEdit struct{ Range span }
			}
		}
		require.NoError(t, json.Unmarshal([]byte(e.ask("completion", object{"position": cursor})), &list))
		var labels []string
		for _, item := range list.Items {
			labels = append(labels, item.Label)
			typed := len(before) - strings.LastIndexAny(before, " \t\n{") - 1
			assert.Equal(t, span{position{cursor.Line, cursor.Character - typed}, cursor}, item.TextEdit.Range, c.src)
		}
		assert.Equal(t, c.want, strings.Join(labels, " "), c.src)
	}
}
