// Package cli is what the commands of coppice stand on: an [App] reads input, chooses its language and reports
// errors. It also starts the editor and the language server. It knows nothing of flags, and it may use every
// public package. A command touches the process only through an App.
package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/term"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/queries"
	"github.com/coppice-parser/coppice/structured"
)

// The exit codes.
const (
	ExitOK     = 0
	ExitFailed = 1 // syntax errors, a failed test or a failed --verify
	ExitError  = 2 // bad usage, a bad grammar or query, I/O, a limit
)

// A Reported error ends a command that has already said what was wrong. It is the exit code.
type Reported int //nolint:errname // it is an exit code first

func (r Reported) Error() string { return fmt.Sprintf("exit status %d", int(r)) }

// ErrFailed ends a command with [ExitFailed].
const ErrFailed = Reported(ExitFailed)

// An App is the process's streams, and the options that all commands share.
type App struct {
	Stdin          io.Reader
	Piped          bool // Stdin is a pipe or a file, and no terminal
	Stdout, Stderr console.Output

	Language  string // a name that overrides detection
	Grammar   string // a .peg file that overrides detection
	Encoding  string // a name that overrides what a file declares
	Queries   string // a folder or .scm file that comes before the language's own
	Theme     string
	ConfigDir string // in place of the user's folder
	Color     string // "auto", "always" or "never"
	FirstWins bool   // in the user's highlights, the first pattern on a node wins

	Charset *charset.Charset // of Encoding, once validated
}

// NewApp returns an App on the standard streams.
func NewApp() *App {
	output := func(f *os.File) console.Output {
		return console.Output{Writer: f, Terminal: term.IsTerminal(int(f.Fd()))}
	}
	input, err := os.Stdin.Stat()
	piped := err == nil && input.Mode()&fs.ModeCharDevice == 0
	return &App{Stdin: os.Stdin, Piped: piped, Stdout: output(os.Stdout), Stderr: output(os.Stderr)}
}

// Exit reports the error that a command ended with, and returns the exit code.
func (a *App) Exit(err error) int {
	var code Reported
	switch {
	case err == nil:
		return ExitOK
	case errors.As(err, &code):
		return int(code)
	}
	a.complain(err)
	return ExitError
}

// complain writes an error to standard error, where a failed write has nowhere to be reported.
func (a *App) complain(err error) {
	message := err.Error()
	var path *fs.PathError
	if errors.As(err, &path) {
		message = strings.Replace(message, path.Error(), path.Path+": "+path.Err.Error(), 1)
	}
	// A fault in a grammar or a query starts with its place, so that an editor can go there.
	placed := errors.As(err, new(*structured.Error)) || errors.As(err, new(*queries.Error))
	for line := range strings.SplitSeq(message, "\n") {
		if placed {
			_, _ = fmt.Fprintln(a.Stderr, a.Stderr.Safe(line))
		} else {
			a.Notef("%s", line)
		}
	}
}

// Notef writes a line to standard error.
func (a *App) Notef(format string, args ...any) {
	_, _ = fmt.Fprintln(a.Stderr, "coppice:", a.Stderr.Safe(fmt.Sprintf(format, args...)))
}

// CommonEncodings are some of the values of --encoding.
var CommonEncodings = []string{"utf-8", "utf-16le", "utf-16be", "latin-1", "windows-1252", "windows-1251", "shift_jis", "euc-kr", "gbk", "big5"}

// Validate reports a mistake in the shared options, whether or not the command uses them.
func (a *App) Validate() error {
	if a.Language != "" && a.Grammar != "" {
		return errors.New("give --lang or --grammar, not both")
	}
	for _, option := range []struct{ flag, path string }{{"--queries", a.Queries}, {"--config-dir", a.ConfigDir}} {
		if _, err := os.Stat(option.path); option.path != "" && err != nil {
			return fmt.Errorf("%s: %w", option.flag, err)
		}
	}
	if a.Queries != "" && !IsFolder(a.Queries) && !strings.EqualFold(filepath.Ext(a.Queries), ".scm") {
		return fmt.Errorf("--queries: %s is neither a folder nor a .scm file", a.Queries)
	}
	if a.Encoding != "" {
		var err error
		a.Charset, err = charset.Lookup(a.Encoding)
		if err != nil {
			return fmt.Errorf("--encoding: %w; use a name such as %s", err, strings.Join(CommonEncodings, ", "))
		}
	}
	return Choose("--color", a.Color, console.ColorChoices)
}

// Choose reports a value of a flag that is not among its choices.
func Choose(flag, value string, choices []string) error {
	if slices.Contains(choices, value) {
		return nil
	}
	return fmt.Errorf("%s is %q, but must be one of %s", flag, value, strings.Join(choices, ", "))
}
