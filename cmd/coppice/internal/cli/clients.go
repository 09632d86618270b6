package cli

// This file starts the editor and the language server.

import (
	"context"
	"errors"

	"github.com/coppice-parser/coppice/lsp"
	"github.com/coppice-parser/coppice/tui"
)

// Edit opens a file in the terminal editor.
func (a *App) Edit(ctx context.Context, path string) error {
	if path == stdinPath {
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

// Serve runs the language server on the standard streams.
func (a *App) Serve(ctx context.Context, version string) error {
	c, err := a.chooser()
	if err != nil {
		return err
	}
	o := lsp.Options{Registry: c.registry, Language: c.forced, Log: a.Stderr, Version: version}
	if a.Queries != "" {
		if c.forced == nil {
			return errors.New("with lsp, --queries needs --lang or --grammar; for several languages use --config-dir")
		}
		o.Language = c.forced.WithQueries(a.Queries)
	}
	err = lsp.Serve(ctx, a.Stdin, a.Stdout, o)
	if errors.Is(err, lsp.ErrNoShutdown) {
		a.complain(err)
		return errFailed
	}
	return err
}
