package cli

import (
	"context"

	"github.com/coppice-parser/coppice/syntax"
)

const (
	formatSexp        = "sexp"
	formatBSR         = "bsr"
	formatDot         = "dot"
	formatAmbiguities = "ambiguities"
	formatTrees       = "trees"
)

// ParseFormats are the formats of [App.Parse], the default first.
var ParseFormats = []string{formatSexp, formatJSON, formatBSR, formatDot, formatAmbiguities, formatTrees}

// ParseOptions are the options of [App.Parse].
type ParseOptions struct {
	Format string
	Layout syntax.Format // of an S-expression
	Limit  uint          // the most trees to print; 0 is all
}

// Parse prints a file's tree or forest, and its errors on standard error.
func (a *App) Parse(ctx context.Context, path string, o ParseOptions) error {
	s, err := a.open(ctx, path)
	if err != nil {
		return err
	}
	out := a.printer(a.Stdout)
	switch o.Format {
	case formatSexp:
		err = s.doc.Root().Print(out, o.Layout)
		out.Printf("\n")
	case formatJSON:
		err = s.doc.Root().WriteJSON(out)
		out.Printf("\n")
	default:
		err = inFile(path, a.printForest(ctx, out, s, o))
	}
	if err := out.Finish(err); err != nil {
		return err
	}
	return a.verdict(path, s.doc.Tree())
}
