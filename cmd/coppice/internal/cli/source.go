package cli

// This file is the one place that reads input and chooses its language.

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/internal/walk"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/pegll"
)

// StdinPath is the path that stands for standard input.
const StdinPath = "-"

// ErrBinary is the error for a file that is passed over, since it is no text.
var ErrBinary = errors.New("a binary file")

// A Source is a parsed file. The byte-order mark of UTF-8 stays at the start of its text, so that offsets are those of the file.
type Source struct {
	Lang *languages.Language
	File *charset.File
	Doc  *incremental.Document
}

// Registry returns the user's languages and the bundled ones.
func (a *App) Registry() *languages.Registry {
	registry := languages.NewRegistry(cmp.Or(a.ConfigDir, languages.UserDir()))
	if a.FirstWins {
		return registry.WithFirstPatternWinning()
	}
	return registry
}

// A Chooser gives each file its language.
type Chooser struct {
	Registry *languages.Registry
	Forced   *languages.Language // by --lang or --grammar
	queries  string
	Editions bool // the user's query files choose among a language's editions
	Optional bool // a file in no known language has none, and is no error
	OnlyText bool // a binary file is ErrBinary
}

// Chooser loads the language of --lang or --grammar, if there is one.
func (a *App) Chooser() (c Chooser, err error) {
	c = Chooser{Registry: a.Registry(), queries: a.Queries}
	switch {
	case a.Grammar != "":
		c.Forced, err = c.Registry.Load(a.Grammar)
		err = a.BlameEncoding(a.Grammar, err)
	case a.Language != "":
		c.Forced, err = c.Registry.Get(a.Language)
	}
	return c, err
}

// UseGrammar takes a grammar that is given as an argument, as if by --grammar.
func (a *App) UseGrammar(path string) error {
	if a.Grammar != "" || a.Language != "" {
		return fmt.Errorf("%s is a second grammar, after that of --lang or --grammar", path)
	}
	a.Grammar = path
	return nil
}

func (c Chooser) language(path string, head []byte) (lang *languages.Language, err error) {
	lang = c.Forced
	if lang == nil {
		lang, err = c.Registry.Detect(path, head)
	}
	switch {
	case errors.Is(err, languages.ErrUnknown) && c.Optional:
		return nil, nil
	case errors.Is(err, languages.ErrUnknown) && path == StdinPath:
		return nil, errors.New("unknown language on standard input; name one with --lang or --grammar")
	case errors.Is(err, languages.ErrUnknown):
		return nil, fmt.Errorf("%w; name one with --lang or --grammar", err)
	case err == nil && c.queries != "":
		lang = lang.WithQueries(c.queries)
	}
	if err == nil && c.Editions {
		lang = lang.EditionForQueries()
	}
	return lang, err
}

// Load reads a file, finds its language and decodes it. The source has no document yet.
func (a *App) Load(c Chooser, path string) (Source, error) {
	raw, err := a.read(path, c.OnlyText)
	if err != nil {
		return Source{}, err
	}
	lang, err := a.LanguageOf(c, path, raw)
	if err != nil {
		return Source{}, err
	}
	if lang == nil {
		return Source{File: charset.Decode(raw, a.Decoding(nil))}, nil
	}
	return Source{Lang: lang, File: charset.Decode(raw, a.Decoding(lang.Grammar()))}, nil
}

// LanguageOf returns the language of a file, whose #! line may be in any encoding.
func (a *App) LanguageOf(c Chooser, path string, raw []byte) (*languages.Language, error) {
	return c.language(path, charset.Decode(raw[:min(len(raw), charset.HeadSize)], a.Decoding(nil)).Text)
}

// OpenToShow is Open for the commands that report no syntax errors.
func (a *App) OpenToShow(ctx context.Context, path string) (Source, error) {
	s, err := a.Open(ctx, path)
	if err == nil {
		a.WarnOfProblem(path, s.File.Problem)
	}
	return s, err
}

// Open reads and parses the one file of a command.
func (a *App) Open(ctx context.Context, path string) (Source, error) {
	c, err := a.Chooser()
	if err != nil {
		return Source{}, err
	}
	return a.Parse(ctx, c, path)
}

// Parse reads and parses a file.
func (a *App) Parse(ctx context.Context, c Chooser, path string) (Source, error) {
	s, err := a.Load(c, path)
	if err != nil {
		return Source{}, err
	}
	s.Doc, err = incremental.Parse(ctx, s.Lang.Grammar(), s.File.Text)
	return s, InFile(path, err)
}

// InFile names the file that an error is about.
func InFile(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", path, err)
}

// HasPipedText reports whether standard input is piped, and not empty. It waits for the first byte.
func (a *App) HasPipedText() bool {
	if !a.Piped {
		return false
	}
	in := bufio.NewReader(a.Stdin)
	a.Stdin = in
	_, err := in.Peek(1)
	return err == nil
}

// OpenInput opens a file or standard input. The size is 0 where it is not known.
func (a *App) OpenInput(path string) (in io.ReadCloser, size int64, err error) {
	if path == StdinPath {
		return io.NopCloser(a.Stdin), 0, nil
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, 0, err
	}
	in, err = os.Open(path)
	return in, info.Size(), err
}

// Read returns the bytes of a file or of standard input.
func (a *App) Read(path string) ([]byte, error) { return a.read(path, false) }

// readAtOnce is the size up to which a file is read before it is known to be text.
const readAtOnce = 4 << 20

func (a *App) read(path string, onlyText bool) ([]byte, error) {
	in, size, err := a.OpenInput(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = in.Close() }()
	buffer := bytes.NewBuffer(make([]byte, 0, min(size, readAtOnce)+bytes.MinRead))
	n, err := buffer.ReadFrom(io.LimitReader(in, readAtOnce))
	switch {
	case err != nil:
		return nil, err
	case onlyText && walk.IsBinary(buffer.Bytes(), a.Decoding(nil)):
		return nil, ErrBinary
	case n == readAtOnce && size <= pegll.MaxText:
		buffer.Grow(int(max(size-n, 0)) + bytes.MinRead)
		_, err = buffer.ReadFrom(io.LimitReader(in, pegll.MaxText+1-n))
	}
	if size > pegll.MaxText || buffer.Len() > pegll.MaxText {
		return nil, InFile(path, &pegll.LimitError{Limit: "size"})
	}
	return buffer.Bytes(), err
}

// IsFolder reports whether a path leads to a folder.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// IsRegular reports whether a path leads to a regular file.
func IsRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
