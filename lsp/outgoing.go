package lsp

import (
	"context"
	"fmt"
	"sync/atomic"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// This file sends the server's own messages to the client: notifications, requests and reports of progress.

func notify[Params any](s *server, method string, params *Params) {
	raw, err := protocol.Marshal(params)
	if err != nil {
		s.log.Printf("%s: %v", method, err)
		return
	}
	s.outbox.Send(jsonrpc2.AppendNotification(nil, method, raw))
}

// warn tells the user of a fault that leaves a document without service.
func (s *server) warn(err error) {
	s.log.Print(err)
	notify(s, protocol.MethodWindowShowMessage,
		&protocol.ShowMessageParams{Type: protocol.MessageTypeError, Message: "coppice: " + err.Error()})
}

// A question is a request of the server's.
type question struct {
	done    chan struct{} // closed once the client has answered
	refused atomic.Bool
}

// ask sends a request to the client.
func (s *server) ask(method string, params jsonrpc2.RawMessage) *question {
	q := &question{done: make(chan struct{})}
	s.mu.Lock()
	s.asked++
	id := jsonrpc2.NewNumberID(s.asked)
	s.questions[id] = q
	s.mu.Unlock()
	s.outbox.Send(jsonrpc2.AppendCall(nil, id, method, params))
	return q
}

func (s *server) answered(m *jsonrpc2.Response) {
	s.mu.Lock()
	defer s.mu.Unlock()
	q := s.questions[m.ID()]
	if q == nil {
		s.log.Print("ignored a response to no request")
		return
	}
	delete(s.questions, m.ID())
	q.refused.Store(m.Err() != nil)
	close(q.done)
}

// workDone is any of the three reports of progress.
type workDone struct {
	Kind       string `json:"kind"`
	Title      string `json:"title,omitempty"`
	Message    string `json:"message,omitempty"`
	Percentage *int   `json:"percentage,omitempty"`
}

type progressParams struct {
	Token string   `json:"token"`
	Value workDone `json:"value"`
}

// progress returns the function that reports under a token. It does nothing if the client cannot show it, or refuses to.
func (s *server) progress(ctx context.Context, token string) func(workDone) {
	shown := s.client.showsProgress
	if shown {
		created := s.ask(protocol.MethodWindowWorkDoneProgressCreate, fmt.Appendf(nil, `{"token":%q}`, token))
		shown = await(ctx, created.done) == nil && !created.refused.Load()
	}
	return func(value workDone) {
		if shown {
			notify(s, protocol.MethodProgress, &progressParams{token, value})
		}
	}
}
