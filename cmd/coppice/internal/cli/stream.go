package cli

// This file validates files without keeping their text.

import (
	"bufio"
	"context"
	"errors"
	"io"
	"io/fs"
	"strings"
	"sync"

	"github.com/coppice-parser/coppice/derivative"
	"github.com/coppice-parser/coppice/internal/textfile"
	"github.com/coppice-parser/coppice/structured"
)

// A streamer checks files with one recogniser for each grammar.
type streamer struct {
	app     *App
	chooser chooser

	mu          sync.Mutex
	recognisers map[*structured.Grammar]*derivative.Recogniser
}

func (s *streamer) check(ctx context.Context, path string) outcome {
	err := s.recognise(ctx, path)
	var failure *derivative.SyntaxError
	if !errors.As(err, &failure) {
		return outcome{err: err}
	}
	return outcome{diagnostics: []diagnostic{{
		Path: path, Line: int(failure.Line), Column: int(failure.Column),
		Start: int(failure.Offset), End: int(failure.Offset), Message: failure.Message,
	}}}
}

func (s *streamer) recognise(ctx context.Context, path string) error {
	file, _, err := s.app.openInput(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	decoded, encoding, err := textfile.NewReader(file)
	if err != nil {
		return err
	}
	in := bufio.NewReader(decoded)
	if _, err := in.Peek(1); err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	head, _ := in.Peek(in.Buffered()) // no more, since a pipe may be slow
	lang, err := s.chooser.language(path, head)
	if err != nil {
		return err
	}
	r, err := s.recogniser(lang.Grammar())
	if err != nil {
		return err
	}
	var mark string
	if encoding == textfile.UTF8BOM {
		mark = byteOrderMark
	}
	if err = r.Check(ctx, io.MultiReader(strings.NewReader(mark), in)); errors.As(err, new(*fs.PathError)) {
		return err
	}
	return inFile(path, err)
}

func (s *streamer) recogniser(g *structured.Grammar) (r *derivative.Recogniser, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if r = s.recognisers[g]; r == nil {
		r, err = derivative.New(g)
		s.recognisers[g] = r
	}
	return r, err
}

func newStreamer(a *App, c chooser) *streamer {
	return &streamer{app: a, chooser: c, recognisers: map[*structured.Grammar]*derivative.Recogniser{}}
}
