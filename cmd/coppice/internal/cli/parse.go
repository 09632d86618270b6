package cli

import (
	"context"
	"io"

	"github.com/coppice-parser/coppice/internal/charset"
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
		err = printTree(out, s.doc.Root(), o.Layout, s.file.Offsets)
		out.Printf("\n")
	case formatJSON:
		err = writeRestated(out, formatJSON, s.file.Offsets, s.doc.Root().WriteJSON)
		out.Printf("\n")
	default:
		err = inFile(path, a.printForest(ctx, out, s, o))
	}
	if err := out.Finish(err); err != nil {
		return err
	}
	return a.verdict(judge(path, s.file, s.doc.Tree()))
}

func printTree(out io.Writer, root syntax.Node, layout syntax.Format, offsets *charset.Offsets) error {
	if !layout.Ranges {
		offsets = nil
	}
	return writeRestated(out, formatSexp, offsets, func(w io.Writer) error { return root.Print(w, layout) })
}
