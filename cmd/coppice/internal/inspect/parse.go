package inspect

import (
	"context"
	"io"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/syntax"
)

const (
	formatBSR         = "bsr"
	formatAmbiguities = "ambiguities"
	formatTrees       = "trees"
)

// ParseFormats are the formats of [Parse], the default first.
var ParseFormats = []string{cli.FormatSexp, cli.FormatJSON, formatBSR, cli.FormatDot, formatAmbiguities, formatTrees}

// ParseOptions are the options of [Parse].
type ParseOptions struct {
	Format string
	Layout syntax.Format // of an S-expression
	Limit  uint          // the most trees to print; 0 is all
}

// Parse prints a file's tree or forest, and its errors on standard error.
func Parse(ctx context.Context, a *cli.App, path string, o ParseOptions) error {
	s, err := a.Open(ctx, path)
	if err != nil {
		return err
	}
	out := a.Printer(a.Stdout)
	switch o.Format {
	case cli.FormatSexp:
		err = printTree(out, s.Doc.Root(), o.Layout, s.File.Offsets)
		out.Printf("\n")
	case cli.FormatJSON:
		err = cli.WriteRestated(out, cli.FormatJSON, s.File.Offsets, s.Doc.Root().WriteJSON)
		out.Printf("\n")
	default:
		err = cli.InFile(path, printForest(ctx, a, out, s, o))
	}
	if err := out.Finish(err); err != nil {
		return err
	}
	return a.Verdict(cli.Judge(path, s.File, s.Doc.Tree()))
}

func printTree(out io.Writer, root syntax.Node, layout syntax.Format, offsets *charset.Offsets) error {
	if !layout.Ranges {
		offsets = nil
	}
	return cli.WriteRestated(out, cli.FormatSexp, offsets, func(w io.Writer) error { return root.Print(w, layout) })
}
