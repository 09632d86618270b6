package cli

import (
	"context"
	"errors"

	"github.com/coppice-parser/coppice/tui"
)

// Edit opens a file in the terminal editor.
func (a *App) Edit(ctx context.Context, path string) error {
	if path == StdinPath {
		return errors.New("cannot edit standard input, which there is no way to save; name a file")
	}
	if !a.Stdout.Terminal {
		return errors.New("edit needs a terminal on standard output")
	}
	return tui.Run(ctx, tui.Options{
		Path: path, Registry: a.Registry(), Language: a.Language, Grammar: a.Grammar, Queries: a.Queries, Theme: a.Theme,
		Encoding: a.Encoding,
	})
}
