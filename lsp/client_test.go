package lsp

// This file is the tests' client. It shares no types and no framing with the server.

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.lsp.dev/uri"

	"github.com/coppice-parser/coppice/languages"
)

// patience only keeps a broken server from hanging the tests.
const patience = 30 * time.Second

type object = map[string]any

type message struct {
	ID     json.RawMessage
	Method string
	Params json.RawMessage
	Result json.RawMessage
	Error  *struct {
		Code    int
		Message string
	}
}

type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type span struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

func between(line, character, endLine, endCharacter int) span {
	return span{position{line, character}, position{endLine, endCharacter}}
}

type published struct {
	URI         string
	Version     *int
	Diagnostics []struct {
		Range              span
		Severity           int
		Message            string
		RelatedInformation []struct{ Location struct{ Range span } }
	}
}

type logBuffer struct {
	mu   sync.Mutex
	text strings.Builder
}

func (b *logBuffer) Write(p []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.Write(p)
}

func (b *logBuffer) String() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.String()
}

type editor struct {
	t        testing.TB
	server   *server
	in       *io.PipeWriter
	messages chan message
	unread   []message
	ended    chan error
	log      logBuffer
	lastID   int
	uri      string // of the document opened last
	version  int
	legend   struct{ TokenTypes, TokenModifiers []string }
	encoding string
}

func connect(t testing.TB, opts Options) *editor {
	serverIn, in := io.Pipe()
	out, serverOut := io.Pipe()
	e := &editor{t: t, in: in, messages: make(chan message, 4096), ended: make(chan error, 1)}
	opts.Log = &e.log
	e.server = newServer(opts)
	go func() {
		e.ended <- e.server.serve(t.Context(), serverIn, serverOut)
		close(e.ended)
		_, _ = serverIn.Close(), serverOut.Close()
	}()
	go readMessages(out, e.messages)
	t.Cleanup(func() {
		if err := <-e.ended; err != nil {
			require.ErrorIs(t, err, context.Canceled)
		}
		require.NotContains(t, e.log.String(), "internal error")
	})
	return e
}

// readMessages stops at the first thing that is not a framed JSON message.
func readMessages(out io.Reader, messages chan<- message) {
	defer close(messages)
	for r := textproto.NewReader(bufio.NewReader(out)); ; {
		header, err := r.ReadMIMEHeader()
		length, _ := strconv.Atoi(header.Get("Content-Length"))
		body := make([]byte, length)
		_, _ = io.ReadFull(r.R, body)
		var m message
		if err != nil || json.Unmarshal(body, &m) != nil {
			return
		}
		messages <- m
	}
}

// start connects and initializes, with capabilities in JSON.
func start(t testing.TB, opts Options, capabilities string) *editor {
	return startWith(t, opts, object{"capabilities": json.RawMessage(capabilities)})
}

// startIn starts a client that shows progress and watches files, in a workspace.
func startIn(t testing.TB, opts Options, dir string) *editor {
	return startWith(t, opts, object{"rootUri": uri.File(dir), "capabilities": json.RawMessage(`{"window":{"workDoneProgress":true},
		"workspace":{"didChangeWatchedFiles":{"dynamicRegistration":true},"semanticTokens":{"refreshSupport":true}}}`)})
}

func startWith(t testing.TB, opts Options, params object) *editor {
	e := connect(t, opts)
	var result struct {
		Capabilities struct {
			PositionEncoding       string
			SemanticTokensProvider struct{ Legend json.RawMessage }
		}
	}
	e.call("initialize", params, &result)
	require.NoError(t, json.Unmarshal(result.Capabilities.SemanticTokensProvider.Legend, &e.legend))
	e.encoding = result.Capabilities.PositionEncoding
	e.notify("initialized", object{})
	return e
}

func framed(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func (e *editor) write(raw string) {
	_, err := io.WriteString(e.in, raw)
	require.NoError(e.t, err)
}

func (e *editor) send(m object) {
	m["jsonrpc"] = "2.0"
	body, err := json.Marshal(m)
	require.NoError(e.t, err)
	e.write(framed(string(body)))
}

func (e *editor) notify(method string, params object) {
	e.send(object{"method": method, "params": params})
}

func (e *editor) request(method string, params object) int {
	e.lastID++
	e.send(object{"id": e.lastID, "method": method, "params": params})
	return e.lastID
}

// receive takes the first message that fits.
func (e *editor) receive(fits func(message) bool) message {
	e.t.Helper()
	for i := 0; ; i++ {
		if i == len(e.unread) {
			select {
			case m, ok := <-e.messages:
				require.True(e.t, ok, "the server's output ended; log: %s", &e.log)
				e.unread = append(e.unread, m)
			case <-time.After(patience):
				require.FailNow(e.t, "no message came", "log: %s", &e.log)
			}
		}
		if m := e.unread[i]; fits(m) {
			e.unread = append(e.unread[:i], e.unread[i+1:]...)
			return m
		}
	}
}

func (e *editor) response(id int) message {
	e.t.Helper()
	return e.receive(func(m message) bool { return m.Method == "" && string(m.ID) == strconv.Itoa(id) })
}

// told returns the next request or notification of the server's with a method, and answers it if it is a request.
func (e *editor) told(method string) string {
	e.t.Helper()
	m := e.receive(func(m message) bool { return m.Method == method })
	if m.ID != nil {
		e.send(object{"id": m.ID, "result": nil})
	}
	return string(m.Params)
}

func (e *editor) call(method string, params object, result any) {
	e.t.Helper()
	m := e.response(e.request(method, params))
	require.Nil(e.t, m.Error, method)
	require.NoError(e.t, json.Unmarshal(m.Result, result))
}

// failure returns the code of the error that a request must give.
func (e *editor) failure(method string, params object) int {
	e.t.Helper()
	m := e.response(e.request(method, params))
	require.NotNil(e.t, m.Error, method)
	return m.Error.Code
}

// about adds the current document to params.
func (e *editor) about(params object) object {
	params["textDocument"] = object{"uri": e.uri, "version": e.version}
	return params
}

// ask returns the JSON result of a request about the current document.
func (e *editor) ask(method string, params object) string {
	e.t.Helper()
	var result json.RawMessage
	e.call("textDocument/"+method, e.about(params), &result)
	return string(result)
}

func (e *editor) open(name, src string) { e.openAs("file:///project/"+name, "", src) }

func (e *editor) openAs(uri, languageID, src string) {
	e.uri, e.version = uri, 1
	e.notify("textDocument/didOpen", object{"textDocument": object{"uri": uri, "languageId": languageID, "version": 1, "text": src}})
}

func (e *editor) change(changes ...object) {
	e.version++
	e.notify("textDocument/didChange", e.about(object{"contentChanges": changes}))
}

func (e *editor) replace(r span, with string) { e.change(object{"range": r, "text": with}) }

// diagnostics returns those of the current version of the current document.
func (e *editor) diagnostics() published {
	e.t.Helper()
	for {
		if p := e.published(); p.URI == e.uri && p.Version != nil && *p.Version == e.version {
			return p
		}
	}
}

func (e *editor) published() (p published) {
	e.t.Helper()
	m := e.receive(func(m message) bool { return m.Method == "textDocument/publishDiagnostics" })
	require.NoError(e.t, json.Unmarshal(m.Params, &p))
	require.NotNil(e.t, p.Diagnostics, "the list is never null")
	return p
}

// snapshot returns the server's side of the only document, once all sent so far has been taken in.
func (e *editor) snapshot() *snapshot {
	e.failure("barrier", nil)
	require.Len(e.t, e.server.documents, 1)
	for _, doc := range e.server.documents {
		return doc.latest.Load()
	}
	return nil
}

func writeFiles(t testing.TB, files map[string]string) (dir string) {
	dir = t.TempDir()
	writeIn(t, dir, files)
	return dir
}

func writeIn(t testing.TB, dir string, files map[string]string) {
	for name, content := range files {
		path := filepath.Join(dir, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o755))
		require.NoError(t, os.WriteFile(path, []byte(content), 0o644))
	}
}

// ownLanguage serves testdata's language, whose queries the tests can count on.
func ownLanguage() Options { return Options{Registry: languages.NewRegistry("testdata")} }
