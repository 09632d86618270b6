// Package lsp is a language server, following LSP 3.17, for every language that
// has a grammar. docs/lsp.md is the manual.
//
// One goroutine takes the messages in order, and does only work in proportion
// to their size. Parsing and requests run beside it, on immutable snapshots, so
// each request sees the text as it was when the request was sent.
package lsp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"sync"
	"sync/atomic"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/uri"

	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/lsp/internal/process"
	"github.com/coppice-parser/coppice/lsp/internal/wire"
)

const (
	// drainTime is how long work in progress may go on once the client has asked to stop.
	drainTime = 3 * time.Second
	// lookInterval is how often the server looks whether its client still runs, and whether the files of a language have changed.
	lookInterval = time.Second
)

// ErrNoShutdown is what [Serve] returns if "exit" came without "shutdown" before
// it. The protocol asks for exit status 1 then.
var ErrNoShutdown = errors.New("the client sent exit without shutdown")

// Options configure [Serve]. The zero value serves the bundled languages and logs nothing.
type Options struct {
	Registry *languages.Registry // the languages to choose from; nil for the bundled ones
	Language *languages.Language // if not nil, the language of every document
	Log      io.Writer           // takes a line for each fault that no response reports
	Version  string              // of the server, for the client to show

	// ClientProcess is the ID of a process with whose end the server ends. If it is 0, the client may name one in "initialize".
	ClientProcess int
}

type phase uint8

const (
	starting phase = iota
	running
	shutDown
)

type server struct {
	Options
	log     *log.Logger
	outbox  *wire.Outbox
	indexer indexer

	// Only the goroutine that takes the messages writes these.
	phase     phase
	exited    bool
	client    client // fixed once running
	documents map[uri.URI]*document
	roots     []string                // the folders of the workspace
	catalog   atomic.Pointer[catalog] // nil until running

	work     sync.WaitGroup // parses and requests
	workCtx  context.Context
	stopWork context.CancelFunc

	mu        sync.Mutex
	pending   map[jsonrpc2.ID]context.CancelFunc // the client's requests
	questions map[jsonrpc2.ID]*question          // the server's
	asked     int64
}

// Serve answers one client until it sends "exit", its process or in ends, reading or
// writing fails, or ctx is done. No other message ends it, however malformed. It closes
// neither stream: a Read that is under way when it returns lasts until the caller closes in.
func Serve(ctx context.Context, in io.Reader, out io.Writer, opts Options) error {
	return newServer(opts).serve(ctx, in, out)
}

func newServer(opts Options) *server {
	if opts.Registry == nil {
		opts.Registry = languages.NewRegistry()
	}
	if opts.Log == nil {
		opts.Log = io.Discard
	}
	return &server{
		Options:   opts,
		log:       log.New(opts.Log, "coppice: ", 0),
		documents: map[uri.URI]*document{},
		pending:   map[jsonrpc2.ID]context.CancelFunc{},
		questions: map[jsonrpc2.ID]*question{},
	}
}

func (s *server) serve(ctx context.Context, in io.Reader, out io.Writer) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	s.outbox = wire.NewOutbox(ctx, out, cancel)
	s.workCtx, s.stopWork = context.WithCancel(ctx)
	s.indexer.server = s
	s.indexer.ctx, s.indexer.stop = context.WithCancel(s.workCtx)
	err := s.run(ctx, wire.Read(ctx, in))
	s.drain()
	s.outbox.Flush()
	return cmp.Or(context.Cause(ctx), err)
}

func (s *server) run(ctx context.Context, frames <-chan wire.Frame) error {
	look := time.NewTicker(lookInterval)
	defer look.Stop()
	for !s.exited {
		var f wire.Frame
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-look.C:
			if s.ClientProcess > 0 && !process.IsRunning(s.ClientProcess) {
				return fmt.Errorf("the client's process %d has ended", s.ClientProcess)
			}
			if s.phase == running {
				s.checkLanguages()
			}
			continue
		case f = <-frames:
		}
		switch {
		case errors.Is(f.Err, io.EOF):
			return nil
		case errors.Is(f.Err, jsonrpc2.ErrParse):
			s.refuse(jsonrpc2.ID{}, f.Err)
		case f.Err != nil:
			return fmt.Errorf("reading from the client: %w", f.Err)
		default:
			s.dispatch(f.Body)
		}
	}
	if s.phase != shutDown {
		return ErrNoShutdown
	}
	return nil
}

// drain ends all work, having given it time to finish.
func (s *server) drain() {
	s.indexer.stop()
	timer := time.AfterFunc(drainTime, s.stopWork)
	s.work.Wait()
	timer.Stop()
	s.stopWork()
}
