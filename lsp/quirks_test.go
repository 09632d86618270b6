package lsp

// This file holds what real clients send that the specification does not quite allow, and how they end.

import (
	"fmt"
	"os"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAQuirkInOneCapabilitySpoilsNoOther(t *testing.T) {
	start(t, Options{}, `[]`)
	e := start(t, ownLanguage(), `{"general":{"markdown":[],"positionEncodings":["utf-8"]},"window":[],"workspace":7,"textDocument":{
		"hover":[],"rename":true,"semanticTokens":{"tokenTypes":{},"requests":[]},"documentSymbol":[],
		"foldingRange":{"lineFoldingOnly":true,"foldingRangeKind":[],"rangeLimit":-1}}}`)
	assert.Equal(t, "utf-8", e.encoding)
	e.open("a.plan", "task a {\n}")
	assert.JSONEq(t, `[{"startLine":0,"endLine":1}]`, e.ask("foldingRange", object{}))
}

func TestChangesAreTakenIfTheyHaveOneMeaning(t *testing.T) {
	e := start(t, Options{}, `{"general":{"positionEncodings":["utf-8"]}}`)
	inRange := func(start, end, with string) string {
		return fmt.Sprintf(`{"range":{"start":{"line":0,"character":%s},"end":{"line":0,"character":%s}},"rangeLength":-1,"text":"%s"}`, start, end, with)
	}
	for changes, want := range map[string]string{
		"[" + inRange("1.0", `"2"`, "7") + "]":                              "[7]",
		"[" + inRange("-1", "1e12", "7") + "]":                              "7",
		inRange("1", "2", "7"):                                              "[7]",
		"[" + inRange("1", "1", "\xE9") + "," + inRange("2", "3", "") + "]": "[_]",
		"[" + inRange("1", "2", `\ud83d`) + "]":                             "[\uFFFD]",
		`[{"range":7,"text":"x"},{"range":null,"text":"7"}]`:                "7",
		`{}`: "[1]",
	} {
		e.open("a.json", "[1]")
		e.write(framed(`{"jsonrpc":"2.0","method":"textDocument/didChange","params":{"textDocument":{"uri":"` + e.uri + `","version":null},"contentChanges":` + changes + `}}`))
		snap := e.snapshot()
		assert.Equal(t, want, snap.text.String(), changes)
		assert.False(t, snap.outOfStep, changes)
	}
}

func TestALostChangeIsToldAndStopsEdits(t *testing.T) {
	e := start(t, Options{}, `{}`)
	e.open("a.go", "var a = 1")
	e.change(object{"range": object{"start": position{}}, "text": "\n"})
	assert.Contains(t, e.told("window/showMessage"), "save the file")
	rename := object{"position": position{0, 4}, "newName": "b"}
	assert.Equal(t, -32803, e.failure("textDocument/rename", e.about(rename)))

	e.notify("textDocument/didSave", e.about(object{"text": "var c = c"}))
	var edit struct{ Changes map[string][]textEdit }
	e.call("textDocument/rename", e.about(rename), &edit)
	assert.Equal(t, "var b = b", applied("var c = c", edit.Changes[e.uri]))
}

func TestTheServerEndsWithItsClient(t *testing.T) {
	self, err := os.Executable()
	require.NoError(t, err)
	client := exec.CommandContext(t.Context(), self) // it waits for its input
	client.Env = append(os.Environ(), serveVariable+"=1")
	in, err := client.StdinPipe()
	require.NoError(t, err)
	require.NoError(t, client.Start())
	told := startWith(t, Options{}, object{"processId": client.Process.Pid})
	given := connect(t, Options{ClientProcess: client.Process.Pid})
	require.NoError(t, in.Close())
	require.NoError(t, client.Wait())
	unseen := startWith(t, Options{}, object{"processId": client.Process.Pid})

	assert.ErrorContains(t, <-told.ended, "has ended")
	assert.ErrorContains(t, <-given.ended, "has ended")
	assert.Zero(t, unseen.server.ClientProcess)
}
