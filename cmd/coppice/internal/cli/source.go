package cli

// This file is the one place that reads input and chooses its language.

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/text"
)

// stdinPath is the path that stands for standard input.
const stdinPath = "-"

// byteOrderMark stays at the start of a UTF-8 file's text, so that offsets are those of the file.
const byteOrderMark = "\uFEFF"

// A source is a parsed file.
type source struct {
	lang *languages.Language
	file *charset.File
	doc  *incremental.Document
}

// Registry returns the user's languages and the bundled ones.
func (a *App) Registry() *languages.Registry {
	return languages.NewRegistry(cmp.Or(a.ConfigDir, languages.UserDir()))
}

// A chooser gives each file its language.
type chooser struct {
	registry *languages.Registry
	forced   *languages.Language // by --lang or --grammar
	queries  string
	editions bool // the user's query files choose among a language's editions
}

func (a *App) chooser() (c chooser, err error) {
	c = chooser{registry: a.Registry(), queries: a.Queries}
	switch {
	case a.Grammar != "":
		c.forced, err = c.registry.Load(a.Grammar)
		err = a.blameEncoding(a.Grammar, err)
	case a.Language != "":
		c.forced, err = c.registry.Get(a.Language)
	}
	return c, err
}

// useGrammar takes a grammar that is given as an argument, as if by --grammar.
func (a *App) useGrammar(path string) error {
	if a.Grammar != "" || a.Language != "" {
		return fmt.Errorf("%s is a second grammar, after that of --lang or --grammar", path)
	}
	a.Grammar = path
	return nil
}

func (c chooser) language(path string, head []byte) (lang *languages.Language, err error) {
	lang = c.forced
	if lang == nil {
		lang, err = c.registry.Detect(path, head)
	}
	switch {
	case errors.Is(err, languages.ErrUnknown) && path == stdinPath:
		return nil, errors.New("unknown language on standard input; name one with --lang or --grammar")
	case errors.Is(err, languages.ErrUnknown):
		return nil, fmt.Errorf("%w; name one with --lang or --grammar", err)
	case err == nil && c.queries != "":
		lang = lang.WithQueries(c.queries)
	}
	if err == nil && c.editions {
		lang = lang.EditionForQueries()
	}
	return lang, err
}

// load reads a file, finds its language and decodes it. The source has no document yet.
func (a *App) load(c chooser, path string) (source, error) {
	raw, err := a.read(path)
	if err != nil {
		return source{}, err
	}
	lang, err := a.language(c, path, raw)
	if err != nil {
		return source{}, err
	}
	return source{lang: lang, file: charset.Decode(raw, a.decoding(lang.Grammar()))}, nil
}

// language returns the language of a file, whose #! line may be in any encoding.
func (a *App) language(c chooser, path string, raw []byte) (*languages.Language, error) {
	return c.language(path, charset.Decode(raw[:min(len(raw), charset.HeadSize)], a.decoding(nil)).Text)
}

// openToShow is open for the commands that report no syntax errors.
func (a *App) openToShow(ctx context.Context, path string) (source, error) {
	s, err := a.open(ctx, path)
	if err == nil {
		a.warnOfProblem(path, s.file.Problem)
	}
	return s, err
}

// open reads and parses the one file of a command.
func (a *App) open(ctx context.Context, path string) (source, error) {
	c, err := a.chooser()
	if err != nil {
		return source{}, err
	}
	return a.parse(ctx, c, path)
}

func (a *App) parse(ctx context.Context, c chooser, path string) (source, error) {
	s, err := a.load(c, path)
	if err != nil {
		return source{}, err
	}
	s.doc, err = incremental.Parse(ctx, s.lang.Grammar(), s.file.Text)
	return s, inFile(path, err)
}

// inFile names the file that an error is about.
func inFile(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", path, err)
}

// openInput opens a file or standard input. The size is 0 where it is not known.
func (a *App) openInput(path string) (in io.ReadCloser, size int64, err error) {
	if path == stdinPath {
		return io.NopCloser(a.Stdin), 0, nil
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, 0, err
	}
	in, err = os.Open(path)
	return in, info.Size(), err
}

// read returns the bytes of a file or of standard input.
func (a *App) read(path string) ([]byte, error) {
	in, size, err := a.openInput(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = in.Close() }()
	tooLarge := inFile(path, &pegll.LimitError{Limit: "size"})
	if size > pegll.MaxText {
		return nil, tooLarge
	}
	var raw []byte
	if limited := io.LimitReader(in, pegll.MaxText+1); size == 0 {
		raw, err = io.ReadAll(limited)
	} else {
		buffer := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
		_, err = buffer.ReadFrom(limited)
		raw = buffer.Bytes()
	}
	if err != nil {
		return nil, err
	}
	if len(raw) > pegll.MaxText {
		return nil, tooLarge
	}
	return raw, nil
}

// body returns the range of a text after its byte-order mark.
func body(src text.Rope) text.Range {
	if src.Slice(0, len(byteOrderMark)) == byteOrderMark {
		return text.Range{Start: len(byteOrderMark), End: src.Len()}
	}
	return whole(src)
}

// A place is an offset with its line and column, both from 1. The column counts characters.
type place struct {
	Offset int `json:"offset"`
	Line   int `json:"line"`
	Column int `json:"column"`
}

func (p place) String() string { return fmt.Sprintf("%d:%d", p.Line, p.Column) }

func placeOf(src text.Rope, offset int) place {
	at := src.Position(offset, text.Runes)
	if at.Line == 0 && at.Column > 0 && body(src).Start > 0 {
		at.Column--
	}
	return place{offset, at.Line + 1, at.Column + 1}
}
