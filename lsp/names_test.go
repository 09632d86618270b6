package lsp

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type location struct {
	URI   string
	Range span
	Kind  int
}

func (e *editor) locations(method string, params object) (found []location) {
	e.call("textDocument/"+method, e.about(params), &found)
	return found
}

type textEdit struct {
	Range   span
	NewText string
}

// applied returns a text of ASCII after some edits, which are in order.
func applied(src string, edits []textEdit) string {
	offset := func(p position) int {
		return len(strings.Join(strings.SplitAfter(src, "\n")[:p.Line], "")) + p.Character
	}
	for _, e := range slices.Backward(edits) {
		src = src[:offset(e.Range.Start)] + e.NewText + src[offset(e.Range.End):]
	}
	return src
}

func TestDefinitionAndReferences(t *testing.T) {
	e := start(t, Options{}, `{}`)
	e.open("a.go", "var s = \"😀\" + é\nvar é = 1\nfunc f(é int) { g(é) }\n")
	use, definition := between(0, 15, 0, 16), between(1, 4, 1, 5)
	at := object{"position": use.Start}
	assert.Equal(t, []location{{e.uri, definition, 0}}, e.locations("definition", at))
	assert.Equal(t, []location{{"", use, 2}, {"", definition, 3}}, e.locations("documentHighlight", at))
	assert.Equal(t, []location{{e.uri, use, 0}}, e.locations("references", at))
	at["context"] = object{"includeDeclaration": true}
	assert.Len(t, e.locations("references", at), 2)
	assert.Empty(t, e.locations("definition", object{"position": position{2, 16}}))

	e.replace(between(1, 0, 1, 0), "\n")
	assert.Equal(t, []location{{e.uri, between(2, 4, 2, 5), 0}}, e.locations("definition", at))
}

func TestRename(t *testing.T) {
	const src = "func f(a, b int) { g(a) }\n"
	e := start(t, Options{}, `{}`)
	e.open("a.go", src)
	var r span
	e.call("textDocument/prepareRename", e.about(object{"position": position{0, 22}}), &r)
	assert.Equal(t, between(0, 21, 0, 22), r)
	assert.Equal(t, "null", e.ask("prepareRename", object{"position": position{0, 1}}))
	assert.Equal(t, -32803, e.failure("textDocument/prepareRename", e.about(object{"position": position{0, 19}})))

	var edit struct{ Changes map[string][]textEdit }
	e.call("textDocument/rename", e.about(object{"position": r.Start, "newName": "count"}), &edit)
	assert.Equal(t, "func f(count, b int) { g(count) }\n", applied(src, edit.Changes[e.uri]))
	for name, reason := range map[string]string{"b": "collide", "if": "not a valid name"} {
		refusal := e.response(e.request("textDocument/rename", e.about(object{"position": r.Start, "newName": name}))).Error
		require.NotNil(t, refusal)
		assert.Contains(t, refusal.Message, reason)
	}
}

func TestCompletionOfManyNamesKeepsTheKeywords(t *testing.T) {
	var src strings.Builder
	for i := range 2 * maxNames {
		src.WriteString("r" + strings.Repeat("x", i) + " = 1\n")
	}
	e := start(t, Options{}, `{}`)
	e.open("a.py", src.String()+"r")
	var list struct {
		IsIncomplete bool
		Items        []struct{ Label string }
	}
	e.call("textDocument/completion", e.about(object{"position": position{2 * maxNames, 1}}), &list)
	assert.True(t, list.IsIncomplete)
	require.Len(t, list.Items, maxNames+len([]string{"raise", "return"}))
	assert.Equal(t, "return", list.Items[maxNames+1].Label)
}

func TestQuickFixes(t *testing.T) {
	const src = "{\n \"a\": [1 2],\n \"b\": [3],\n}\n"
	e := start(t, Options{}, `{}`)
	e.open("a.json", src)
	actions := func(line int, context object) (found []struct {
		Title, Kind string
		Edit        struct{ Changes map[string][]textEdit }
	}) {
		e.call("textDocument/codeAction", e.about(object{"range": between(line, 0, line, 0), "context": context}), &found)
		return found
	}
	first := actions(1, object{"diagnostics": object{}})
	require.Len(t, first, 1)
	assert.Equal(t, []string{`Insert ","`, "quickfix"}, []string{first[0].Title, first[0].Kind})
	second := actions(2, object{"only": []string{"quickfix"}})
	require.Len(t, second, 1)
	fixed := applied(src, append(first[0].Edit.Changes[e.uri], second[0].Edit.Changes[e.uri]...))
	assert.True(t, json.Valid([]byte(fixed)), fixed)
	assert.Empty(t, actions(1, object{"only": []string{"refactor"}}))
}

func TestIndentationOnType(t *testing.T) {
	e := start(t, Options{}, `{}`)
	for _, c := range []struct{ name, src, want string }{ // the last character before ‸ was just typed
		{"a.go", "func f() {\n  if a {\n‸", "func f() {\n  if a {\n    "},
		{"a.go", "func f() {\n  if a {\n    b()\n    }‸", "func f() {\n  if a {\n    b()\n  }"},
		{"a.py", "if a:\n  b\n  else:‸\n", "if a:\n  b\nelse:\n"},
		{"a.go", "func f() {\n      b‸\n}", "func f() {\n      b\n}"},
	} {
		before, after, _ := strings.Cut(c.src, "‸")
		e.open(c.name, before+after)
		var edits []textEdit
		e.call("textDocument/onTypeFormatting", e.about(object{
			"position": positionAt(before, len(before), e.encoding), "ch": before[len(before)-1:], "options": object{"tabSize": 2, "insertSpaces": true},
		}), &edits)
		assert.Equal(t, c.want, applied(before+after, edits))
	}
}
