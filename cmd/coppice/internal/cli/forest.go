package cli

// This file prints all derivations of a file.

import (
	"cmp"
	"context"
	"fmt"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/charset"
	"github.com/coppice-parser/coppice/pegll"
	"github.com/coppice-parser/coppice/text"
)

// printForest prints nothing for broken text, which has no derivation.
func (a *App) printForest(ctx context.Context, out *console.Printer, s source, o ParseOptions) error {
	if s.doc.Root().HasError() {
		return nil
	}
	forest, err := incremental.Forest(ctx, s.lang.Grammar(), []byte(s.doc.Text().String()))
	if err != nil {
		return err
	}
	switch o.Format {
	case formatBSR:
		for e := range forest.Elements() {
			out.Line("", elementText(e, s.file.Offsets))
		}
	case formatAmbiguities:
		printAmbiguities(out, forest, s.doc.Text(), s.file.Offsets)
	case formatTrees:
		return a.printTrees(ctx, out, forest, o, s.file.Offsets)
	default:
		return writeRestated(out, formatDot, s.file.Offsets, forest.WriteDot)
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
			placeOf(src, r.Start), a.Rule, offsets.ToFile(r.Start), offsets.ToFile(r.End),
			quote(src, r.Start, r.End), count(len(a.Alternatives), "alternative")))
		for _, e := range a.Alternatives {
			out.Line("", indent(1)+elementText(e, offsets))
		}
	}
}

func (a *App) printTrees(ctx context.Context, out *console.Printer, forest *pegll.Forest, o ParseOptions, offsets *charset.Offsets) error {
	printed := uint(0)
	for tree := range forest.Trees() {
		if printed == o.Limit && o.Limit > 0 {
			if err := out.Flush(); err != nil {
				return err
			}
			a.notef("there are more trees than these %d; raise --limit", printed)
			break
		}
		if err := cmp.Or(ctx.Err(), printTree(out, tree.Root(), o.Layout, offsets)); err != nil {
			return err
		}
		out.Printf("\n")
		printed++
	}
	return nil
}
