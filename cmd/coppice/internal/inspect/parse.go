package inspect

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

const (
	formatSexp        = "sexp"
	formatDot         = "dot"
	formatBSR         = "bsr"
	formatAmbiguities = "ambiguities"
	formatTrees       = "trees"
)

// ParseFormats are the formats of [Parse], the default first.
var ParseFormats = []string{formatSexp, cli.FormatJSON, formatBSR, formatDot, formatAmbiguities, formatTrees}

// ParseOptions are the options of [Parse].
type ParseOptions struct {
	Format    string
	Layout    syntax.Format // of an S-expression
	Positions bool          // ranges are lines and columns
	Limit     uint          // the most trees to print; 0 is all
}

// Parse prints the tree or the forest of each file, and its errors on standard error.
func Parse(ctx context.Context, a *cli.App, paths []string, o ParseOptions) error {
	if o.Positions && !slices.Contains([]string{formatSexp, cli.FormatJSON, formatTrees}, o.Format) {
		return errors.New("--positions needs --format sexp, json or trees")
	}
	c, err := a.Chooser()
	if err != nil {
		return err
	}
	out := a.Printer(a.Stdout)
	return eachFile(ctx, a, paths, func(path string, l label) error {
		s, err := a.Parse(ctx, c, path)
		if err != nil {
			return err
		}
		l.heading(out, o.Format)
		switch o.Format {
		case formatSexp:
			err = printTree(out, s.Doc.Root(), o, s.File.Offsets)
		case cli.FormatJSON:
			err = printJSONTree(out, s, o, l)
		default:
			err = cli.InFile(path, printForest(ctx, a, out, s, o))
		}
		if err := out.Finish(err); err != nil {
			return err
		}
		return a.Verdict(cli.Judge(path, s.File, s.Doc.Tree()))
	})
}

func printTree(out *console.Printer, root syntax.Node, o ParseOptions, offsets *charset.Offsets) error {
	defer out.Printf("\n")
	o.Layout.Ranges = o.Layout.Ranges || o.Positions
	write := func(w io.Writer) error { return root.Print(w, o.Layout) }
	switch src := root.Tree().Text(); {
	case o.Positions:
		return restate(out, formatSexp, write, func(r text.Range) string {
			return fmt.Sprintf(" [%v, %v]", cli.PlaceOf(src, r.Start), cli.PlaceOf(src, r.End))
		})
	case o.Layout.Ranges:
		return writeInFileOffsets(out, formatSexp, offsets, write)
	}
	return write(out)
}

// printJSONTree writes one line. Of several files, each tree stands in an object with its path.
func printJSONTree(out *console.Printer, s cli.Source, o ParseOptions, l label) error {
	end := "\n"
	if l != "" {
		out.Printf(`{"path":%s,"tree":`, console.JSON(l))
		end = "}\n"
	}
	defer out.Printf("%s", end)
	if !o.Positions {
		return writeInFileOffsets(out, cli.FormatJSON, s.File.Offsets, s.Doc.Root().WriteJSON)
	}
	return restate(out, cli.FormatJSON, s.Doc.Root().WriteJSON, func(r text.Range) string {
		return "," + strings.Trim(console.JSON(cli.ExtentOf(s.Doc.Text(), r, s.File.Offsets)), "{}")
	})
}
