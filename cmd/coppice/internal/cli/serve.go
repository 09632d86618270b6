package cli

import (
	"context"
	"errors"

	"github.com/coppice-parser/coppice/lsp"
)

// Serve runs the language server on the standard streams, until the client or its process ends.
func (a *App) Serve(ctx context.Context, version string, clientProcess int) error {
	c, err := a.Chooser()
	if err != nil {
		return err
	}
	o := lsp.Options{Registry: c.Registry, Language: c.Forced, Log: a.Stderr, Version: version, ClientProcess: clientProcess}
	if a.Queries != "" {
		if c.Forced == nil {
			return errors.New("with lsp, --queries needs --lang or --grammar; for several languages use --config-dir")
		}
		o.Language = c.Forced.WithQueries(a.Queries)
	}
	err = lsp.Serve(ctx, a.Stdin, a.Stdout, o)
	if errors.Is(err, lsp.ErrNoShutdown) {
		a.complain(err)
		return ErrFailed
	}
	return err
}
