package inspect

// This file prints all derivations of a file.

import (
	"cmp"
	"context"
	"fmt"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/text"
)

// printForest prints nothing for broken text, which has no derivation.
func printForest(ctx context.Context, a *cli.App, out *console.Printer, s cli.Source, o ParseOptions) error {
	if s.Doc.Root().HasError() {
		return nil
	}
	forest, err := incremental.Forest(ctx, s.Lang.Grammar(), []byte(s.Doc.Text().String()))
	if err != nil {
		return err
	}
	switch o.Format {
	case formatBSR:
		for e := range forest.Elements() {
			out.Line("", elementText(e, s.File.Offsets))
		}
	case formatAmbiguities:
		printAmbiguities(out, forest, s.Doc.Text(), s.File.Offsets)
	case formatTrees:
		return printTrees(ctx, a, out, forest, o, s.File.Offsets)
	default:
		return writeInFileOffsets(out, formatDot, s.File.Offsets, forest.WriteDot)
	}
	return nil
}

func elementText(e pegll.Element, offsets *charset.Offsets) string {
	e.Start, e.Pivot, e.End = offsets.ToFile(e.Start), offsets.ToFile(e.Pivot), offsets.ToFile(e.End)
	return e.String()
}

func printAmbiguities(out *console.Printer, forest *pegll.Forest, src text.Rope, offsets *charset.Offsets) {
	switch n := forest.Count(); {
	case n == nil:
		out.Printf("infinitely many derivations\n")
	case n.IsInt64() && n.Int64() == 1:
		out.Printf("1 derivation\n")
	default:
		out.Printf("%v derivations\n", n)
	}
	for _, a := range forest.Ambiguities() {
		r := a.Range
		out.Line(console.Bold, fmt.Sprintf("%v: %s [%d, %d] %s has %s",
			cli.PlaceOf(src, r.Start), a.Rule, offsets.ToFile(r.Start), offsets.ToFile(r.End),
			cli.Quote(src, r.Start, r.End), cli.Count(len(a.Alternatives), "alternative")))
		for _, e := range a.Alternatives {
			out.Line("", cli.Indent(1)+elementText(e, offsets))
		}
	}
}

func printTrees(ctx context.Context, a *cli.App, out *console.Printer, forest *pegll.Forest, o ParseOptions, offsets *charset.Offsets) error {
	printed := uint(0)
	for tree := range forest.Trees() {
		if printed == o.Limit && o.Limit > 0 {
			if err := out.Flush(); err != nil {
				return err
			}
			a.Notef("there are more trees than these %d; raise --limit", printed)
			break
		}
		if err := cmp.Or(ctx.Err(), printTree(out, tree.Root(), o, offsets)); err != nil {
			return err
		}
		printed++
	}
	return nil
}
