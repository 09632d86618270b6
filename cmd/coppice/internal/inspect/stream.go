package inspect

// This file validates files without keeping their text.

import (
	"bufio"
	"context"
	"errors"
	"io"
	"io/fs"
	"sync"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/derivative"
	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/internal/walk"
	"github.com/coppice-parser/coppice/structured"
)

// longestMark is the size of the byte-order mark of UTF-32.
const longestMark = 4

// A streamer checks files with one recogniser for each grammar.
type streamer struct {
	app     *cli.App
	chooser cli.Chooser

	mu          sync.Mutex
	recognisers map[*structured.Grammar]*derivative.Recogniser
}

func (s *streamer) check(ctx context.Context, t target) outcome {
	path := t.path
	file, _, err := s.app.OpenInput(path)
	if err != nil {
		return outcome{err: err}
	}
	defer func() { _ = file.Close() }()
	in, r, err := s.open(t, bufio.NewReaderSize(file, charset.HeadSize))
	if err != nil {
		return outcome{err: err}
	}
	err = r.Check(ctx, in)
	failure, failed := errors.AsType[*derivative.SyntaxError](err)
	switch {
	case errors.As(err, new(*fs.PathError)):
		return outcome{err: err}
	case err != nil && !failed && !errors.As(err, new(*charset.Problem)):
		return outcome{err: cli.InFile(path, err)}
	}
	return outcome{Report: judgeStream(path, in, failure)}
}

// open returns the text of a stream, and the recogniser of its language.
func (s *streamer) open(t target, raw *bufio.Reader) (*charset.Reader, *derivative.Recogniser, error) {
	if _, err := raw.Peek(longestMark); err != nil && !errors.Is(err, io.EOF) {
		return nil, nil, err
	}
	head, _ := raw.Peek(raw.Buffered()) // no more, since a pipe may be slow
	if !t.named && walk.IsBinary(head, s.app.Decoding(nil)) {
		return nil, nil, cli.ErrBinary
	}
	lang, err := s.app.LanguageOf(s.chooser, t.path, head)
	if err != nil {
		return nil, nil, err
	}
	r, err := s.recogniser(lang.Grammar())
	if err != nil {
		return nil, nil, err
	}
	if len(sealed.Open(lang.Grammar().Program()).Definition().Encoding.Declarations) > 0 {
		head, err = raw.Peek(charset.HeadSize)
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, nil, err
		}
	}
	return charset.NewReader(raw, head, s.app.Decoding(lang.Grammar())), r, nil
}

// judgeStream is [cli.Judge] for a stream that has been read up to its first failure, which may be nil.
func judgeStream(path string, in *charset.Reader, failure *derivative.SyntaxError) (r cli.Report) {
	if p := in.Problem(); p != nil {
		problem := cli.ProblemDiagnostic(path, p, in.Offsets())
		if failure == nil && p.Fatal || failure != nil && (p.WholeText || int(failure.Offset) == p.Start) {
			return cli.Report{Errors: []cli.Diagnostic{problem}}
		}
		if !p.Fatal {
			r.Warning = &problem
		}
	}
	if failure != nil {
		at := in.Offsets().ToFile(int(failure.Offset))
		r.Errors = []cli.Diagnostic{{Path: path, Line: int(failure.Line), Column: int(failure.Column), Start: at, End: at, Message: failure.Message}}
	}
	return r
}

func (s *streamer) recogniser(g *structured.Grammar) (r *derivative.Recogniser, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	r = s.recognisers[g]
	if r == nil {
		r, err = derivative.New(g)
		s.recognisers[g] = r
	}
	return r, err
}

func newStreamer(a *cli.App, c cli.Chooser) *streamer {
	return &streamer{app: a, chooser: c, recognisers: map[*structured.Grammar]*derivative.Recogniser{}}
}
