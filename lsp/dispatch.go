package lsp

// This file routes messages, and gives each request exactly one response.

import (
	"context"
	"encoding/json"
	"errors"
	"runtime/debug"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// codeRequestFailed is LSP's code for a valid request that could not be carried out.
const codeRequestFailed jsonrpc2.Code = -32803

// A task computes the result of a request, beside the goroutine that takes the messages.
type task func(context.Context) (jsonrpc2.RawMessage, error)

// A feature reads the parameters of a request, and finds its document, in the order of the messages.
type feature func(*server, jsonrpc2.RawMessage) (task, error)

var features = map[string]feature{
	protocol.MethodTextDocumentSemanticTokensFull:      onSnapshot(fullTokens),
	protocol.MethodTextDocumentSemanticTokensFullDelta: onSnapshot(deltaTokens, "previousResultId"),
	protocol.MethodTextDocumentSemanticTokensRange:     onSnapshot(rangeTokens, "range"),
	protocol.MethodTextDocumentFoldingRange:            onSnapshot(foldingRanges),
	protocol.MethodTextDocumentSelectionRange:          onSnapshot(selectionRanges, "positions"),
	protocol.MethodTextDocumentDocumentSymbol:          onSnapshot(documentSymbols),
	protocol.MethodTextDocumentCompletion:              onSnapshot(completions, "position"),
	protocol.MethodTextDocumentDefinition:              onSnapshot(definition, "position"),
	protocol.MethodTextDocumentReferences:              onSnapshot(references, "position"),
	protocol.MethodTextDocumentDocumentHighlight:       onSnapshot(documentHighlights, "position"),
	protocol.MethodTextDocumentPrepareRename:           onSnapshot(prepareRename, "position"),
	protocol.MethodTextDocumentRename:                  onSnapshot(rename, "position", "newName"),
	protocol.MethodTextDocumentCodeAction:              onSnapshot(quickFixes, "range"),
	protocol.MethodTextDocumentOnTypeFormatting:        onSnapshot(indentOnType, "position", "ch"),
	protocol.MethodWorkspaceSymbol:                     workspaceSymbols,
}

var notifications = map[string]func(*server, jsonrpc2.RawMessage) error{
	protocol.MethodTextDocumentDidOpen:                (*server).didOpen,
	protocol.MethodTextDocumentDidChange:              (*server).didChange,
	protocol.MethodTextDocumentDidClose:               (*server).didClose,
	protocol.MethodCancelRequest:                      (*server).cancelRequest,
	protocol.MethodTextDocumentDidSave:                (*server).didSave,
	protocol.MethodInitialized:                        (*server).initialized,
	protocol.MethodWorkspaceDidChangeWorkspaceFolders: (*server).didChangeFolders,
	protocol.MethodWorkspaceDidChangeWatchedFiles:     (*server).didChangeFiles,
}

func (s *server) dispatch(body []byte) {
	if !json.Valid(body) {
		s.refuse(jsonrpc2.ID{}, jsonrpc2.Errorf(jsonrpc2.ParseError, "the message is not JSON: %v", json.Unmarshal(body, new(struct{}))))
		return
	}
	message, err := jsonrpc2.DecodeMessage(validUTF8(body))
	if err != nil {
		s.refuse(idIn(body), jsonrpc2.NewError(jsonrpc2.InvalidRequest,
			`a request is one object with "jsonrpc": "2.0", a string "method", and an integer or string "id"`))
		return
	}
	switch m := message.(type) {
	case *jsonrpc2.Call:
		s.call(m)
	case *jsonrpc2.Notification:
		if err := s.notification(m); err != nil {
			s.log.Printf("%s: %v", m.Method(), err)
		}
	case *jsonrpc2.Response:
		s.answered(m)
	}
}

func (s *server) notification(m *jsonrpc2.Notification) (err error) {
	defer s.contain(&err)
	switch handle := notifications[m.Method()]; {
	case m.Method() == protocol.MethodExit:
		s.exited = true
	case handle != nil && s.phase != running:
		return errors.New("ignored: it came before initialize or after shutdown")
	case handle != nil:
		return handle(s, m.Params())
	}
	return nil
}

func (s *server) call(m *jsonrpc2.Call) {
	switch method := m.Method(); {
	case s.phase == shutDown:
		s.reply(m.ID(), nil, jsonrpc2.Errorf(jsonrpc2.InvalidRequest, "%s came after shutdown", method))
	case method == protocol.MethodInitialize:
		result, err := s.initialize(m.Params())
		s.reply(m.ID(), result, err)
	case s.phase == starting:
		s.reply(m.ID(), nil, jsonrpc2.Errorf(jsonrpc2.ServerNotInitialized, "%s came before initialize", method))
	case method == protocol.MethodShutdown:
		s.phase = shutDown
		s.drain()
		s.reply(m.ID(), nil, nil)
	case features[method] == nil:
		s.reply(m.ID(), nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "unknown method %q", method))
	default:
		if run, err := features[method](s, m.Params()); err != nil {
			s.reply(m.ID(), nil, err)
		} else {
			s.start(m.ID(), run)
		}
	}
}

func (s *server) start(id jsonrpc2.ID, run task) {
	ctx, cancel := context.WithCancel(s.workCtx)
	s.mu.Lock()
	s.pending[id] = cancel
	s.mu.Unlock()
	s.work.Go(func() {
		defer cancel()
		result, err := run(ctx)
		s.mu.Lock()
		delete(s.pending, id)
		s.mu.Unlock()
		s.reply(id, result, err)
	})
}

func (s *server) cancelRequest(raw jsonrpc2.RawMessage) error {
	id := idIn(raw)
	if !id.IsValid() {
		return errors.New(`it needs the "id" of a request`)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if cancel := s.pending[id]; cancel != nil {
		cancel()
	}
	return nil
}

func (s *server) reply(id jsonrpc2.ID, result jsonrpc2.RawMessage, err error) {
	if _, coded := errors.AsType[*jsonrpc2.Error](err); errors.Is(err, context.Canceled) {
		err = jsonrpc2.NewError(protocol.CodeRequestCancelled, "the request was cancelled")
	} else if err != nil && !coded {
		err = jsonrpc2.NewError(codeRequestFailed, err.Error())
	}
	s.outbox.Send(jsonrpc2.AppendResponse(nil, id, result, err))
}

// refuse answers a message that is no request. It logs too, as the client may not know which one is meant.
func (s *server) refuse(id jsonrpc2.ID, err error) {
	s.log.Print(err)
	s.reply(id, nil, err)
}

// contain, deferred, turns a panic into an error: a bug that one document
// provokes must not take the service from the others.
func (s *server) contain(err *error) {
	if r := recover(); r != nil {
		s.log.Printf("internal error: %v\n%s", r, debug.Stack())
		*err = jsonrpc2.Errorf(jsonrpc2.InternalError, "internal error: %v", r)
	}
}

// onSnapshot makes a feature of a function on a parsed snapshot. The result is
// null for a document that has no tree.
func onSnapshot[Params, Result any](answer func(context.Context, *snapshot, *Params) (Result, error), required ...string) feature {
	return func(s *server, raw jsonrpc2.RawMessage) (task, error) {
		params, err := decode[Params](raw, required...)
		if err != nil {
			return nil, err
		}
		doc, err := s.documentIn(raw)
		if err != nil {
			return nil, err
		}
		snap := doc.hold()
		return func(ctx context.Context) (_ jsonrpc2.RawMessage, err error) {
			defer doc.readers.Done()
			defer s.contain(&err)
			if err := snap.wait(ctx); err != nil || snap.view == nil {
				return nil, err
			}
			result, err := answer(ctx, snap, params)
			if err != nil {
				return nil, err
			}
			return protocol.Marshal(result)
		}, nil
	}
}
