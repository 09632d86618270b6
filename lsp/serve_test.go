package lsp

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	initializeMessage = `{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}`
	shutdownMessage   = `{"jsonrpc":"2.0","id":"last","method":"shutdown"}`
	exitMessage       = `{"jsonrpc":"2.0","method":"exit"}`
)

// converse serves a whole input, and returns the whole output.
// headerBuffer is the size of the buffer in which package wire reads headers.
const headerBuffer = 4096

func converse(t *testing.T, in io.Reader) ([]message, error) {
	var out bytes.Buffer
	err := Serve(t.Context(), in, &out, Options{Version: "1.2"})
	count := strings.Count(out.String(), "Content-Length: ")
	messages := make(chan message, count)
	readMessages(&out, messages)
	var all []message
	for m := range messages {
		all = append(all, m)
	}
	return all, err
}

func TestLifecycle(t *testing.T) {
	e := connect(t, Options{})
	assert.Equal(t, -32002, e.failure("textDocument/foldingRange", e.about(object{})))
	e.open("early.json", "{}")
	assert.Equal(t, -32602, e.failure("initialize", object{"capabilities": 7}))
	e.call("initialize", object{"capabilities": object{}}, new(object))
	assert.Equal(t, -32600, e.failure("initialize", object{"capabilities": object{}}))
	assert.Equal(t, -32602, e.failure("textDocument/foldingRange", e.about(object{})), "the early didOpen was dropped")
	assert.Equal(t, "null", string(e.response(e.request("shutdown", nil)).Result))
	assert.Equal(t, -32600, e.failure("textDocument/foldingRange", e.about(object{})))
	e.notify("exit", nil)
	assert.NoError(t, <-e.ended)
}

func TestEndings(t *testing.T) {
	for name, c := range map[string]struct {
		input string
		want  error
	}{
		"exit without shutdown":  {framed(initializeMessage) + framed(exitMessage), ErrNoShutdown},
		"exit before initialize": {framed(exitMessage), ErrNoShutdown},
		"end of input":           {framed(initializeMessage), nil},
		"end inside a body":      {"Content-Length: 2000000000\r\n\r\n{", io.ErrUnexpectedEOF},
	} {
		_, err := converse(t, strings.NewReader(c.input))
		assert.ErrorIs(t, err, c.want, name)
	}
}

func TestPipedInputIsAnsweredInFull(t *testing.T) {
	input := framed(initializeMessage) +
		framed(`{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":"file:///a.json","version":4,"text":"[1,"}}}`) +
		framed(`{"jsonrpc":"2.0","id":2,"method":"textDocument/semanticTokens/full","params":{"textDocument":{"uri":"file:///a.json"}}}`) +
		framed(shutdownMessage) + framed(exitMessage)
	got, err := converse(t, iotest.OneByteReader(strings.NewReader(input)))
	require.NoError(t, err)
	require.Len(t, got, 4)
	assert.Contains(t, string(got[0].Result), `"serverInfo":{"name":"coppice","version":"1.2"}`)
	assert.Contains(t, string(got[1].Params), `"version":4`)
	assert.Contains(t, string(got[2].Result), `"data":[0,1,1,`)
	assert.Equal(t, `"last"`, string(got[3].ID))
}

func TestMalformedMessages(t *testing.T) {
	for name, c := range map[string]struct {
		input, id string
		code      int
	}{
		"not JSON":        {framed(`{"jsonrpc":`), "null", -32700},
		"bad inside":      {framed(`{"jsonrpc":"2.0","id":5,"method":"x","params":{"a":tru}}`), "null", -32700},
		"empty":           {framed(``), "null", -32700},
		"no object":       {framed(`42`), "null", -32600},
		"batch":           {framed(`[]`), "null", -32600},
		"old version":     {framed(`{"jsonrpc":"1.0","id":5,"method":"x"}`), "5", -32600},
		"no method":       {framed(`{"jsonrpc":"2.0","id":5}`), "5", -32600},
		"number method":   {framed(`{"jsonrpc":"2.0","id":"a","method":3}`), `"a"`, -32600},
		"object id":       {framed(`{"jsonrpc":"2.0","id":{},"method":"x"}`), "null", -32600},
		"unknown method":  {framed(`{"jsonrpc":"2.0","id":5,"method":"$/what"}`), "5", -32601},
		"no parameters":   {framed(`{"jsonrpc":"2.0","id":5,"method":"textDocument/completion"}`), "5", -32602},
		"no length":       {"Content-Type: text\r\n\r\n{\n\n}", "null", -32700},
		"word for length": {"Content-Length: two\r\n\r\n{}", "null", -32700},
		"negative length": {"Content-Length: -2\r\n\r\n{}", "null", -32700},
		"huge length":     {"Content-Length: 99999999999999\r\n\r\n" + strings.Repeat("x", 3*headerBuffer-7), "null", -32700},
		"short length":    {"Content-Length: 5\r\n\r\n" + initializeMessage, "null", -32700},
	} {
		t.Run(name, func(t *testing.T) {
			got, err := converse(t, strings.NewReader(framed(initializeMessage)+c.input+framed(shutdownMessage)+framed(exitMessage)))
			require.NoError(t, err)
			require.Len(t, got, 3)
			require.NotNil(t, got[1].Error)
			assert.Equal(t, c.code, got[1].Error.Code)
			assert.Equal(t, c.id, string(got[1].ID))
			assert.Nil(t, got[2].Error)
		})
	}
}

func TestBadParametersChangeNothing(t *testing.T) {
	e := start(t, Options{}, `{}`)
	e.open("a.json", "[1]")
	e.change(object{"text": "[2]"}, object{"range": object{"start": "here"}, "text": "x"})
	e.change(object{"text": "[3]"}, object{"range": between(0, 0, 0, 1)})
	e.notify("textDocument/didChange", object{"textDocument": object{"uri": "file:///other.json"}})
	e.notify("textDocument/didClose", object{"textDocument": object{"uri": "file:///other.json"}})
	e.notify("textDocument/didOpen", object{})
	e.notify("$/cancelRequest", object{"id": 999})
	e.notify("workspace/unknown", nil)
	e.send(object{"id": 77, "result": nil})
	assert.Equal(t, -32602, e.failure("textDocument/completion", e.about(object{})))
	assert.Equal(t, -32602, e.failure("textDocument/completion", e.about(object{"position": position{-1, 0}})))
	assert.Equal(t, "[1]", e.snapshot().text.String())
	assert.Contains(t, e.log.String(), "file:///other.json is not open")
}

func TestUnopenedDocument(t *testing.T) {
	e := start(t, Options{}, `{}`)
	e.uri = "file:///never.go"
	params := object{"position": position{}, "positions": []position{}, "range": span{}, "previousResultId": "1", "newName": "a", "ch": "a"}
	for method := range features {
		if !strings.HasPrefix(method, "textDocument/") {
			continue
		}
		m := e.response(e.request(method, e.about(params)))
		require.NotNil(t, m.Error, method)
		assert.Equal(t, -32602, m.Error.Code)
		assert.Contains(t, m.Error.Message, e.uri)
	}
}

func TestCancellation(t *testing.T) {
	e := start(t, Options{}, `{}`)
	e.open("a.json", "[\n1\n]")
	e.diagnostics()

	// A version whose parse does not end until the test says so.
	parsed := e.snapshot()
	slow := &snapshot{doc: parsed.doc, serial: parsed.serial, text: parsed.text, view: parsed.view, done: make(chan struct{})}
	parsed.doc.latest.Store(slow)
	waiting := e.request("textDocument/foldingRange", e.about(object{}))
	cancelled := e.request("textDocument/foldingRange", e.about(object{}))
	e.notify("$/cancelRequest", object{"id": cancelled})
	m := e.response(cancelled)
	require.NotNil(t, m.Error)
	assert.Equal(t, -32800, m.Error.Code)

	e.open("b.json", "{\n}")
	assert.Contains(t, e.ask("foldingRange", object{}), `"endLine":1`, "other documents do not wait")
	close(slow.done)
	assert.Contains(t, string(e.response(waiting).Result), `"endLine":2`)
}

func TestRequestsSeeTheirOwnVersion(t *testing.T) {
	e := start(t, Options{}, `{}`)
	e.open("a.json", "[]")
	var ids []int
	for range 40 {
		e.replace(between(0, 1, 0, 1), "1,")
		e.replace(between(0, 1, 0, 1), "2,")
		ids = append(ids, e.request("textDocument/semanticTokens/full", e.about(object{})))
	}
	e.notify("textDocument/didClose", e.about(object{}))
	for i, id := range ids {
		var result tokenResult
		require.NoError(t, json.Unmarshal(e.response(id).Result, &result))
		assert.Len(t, result.Data, 2*(i+1)*tokenSize)
	}
}

func TestContextEndsAServerThatNobodyReads(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	serverIn, in := io.Pipe()
	out, serverOut := io.Pipe()
	ended := make(chan error)
	go func() { ended <- Serve(ctx, serverIn, serverOut, Options{}) }()
	_, err := io.WriteString(in, framed(initializeMessage))
	require.NoError(t, err)
	cancel()
	assert.ErrorIs(t, <-ended, context.Canceled)
	require.NoError(t, errors.Join(in.Close(), out.Close()))
}

func TestWriteFailureEndsTheServer(t *testing.T) {
	out, serverOut := io.Pipe()
	require.NoError(t, out.Close())
	assert.ErrorIs(t, Serve(t.Context(), strings.NewReader(framed(initializeMessage)), serverOut, Options{}), io.ErrClosedPipe)
}
