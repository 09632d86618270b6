package inspect

import (
	"context"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/internal/outline"
)

// A symbol is an entry of the outline, in the form of --format json.
type symbol struct {
	Path   label  `json:"path,omitempty"`
	Name   string `json:"name"`
	Kind   string `json:"kind"`
	Depth  int    `json:"depth"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Start  int    `json:"start"`
	End    int    `json:"end"`
}

// Outline prints a file's definitions, each followed by those inside it.
func Outline(ctx context.Context, a *cli.App, paths []string, format string) error {
	files, err := newViewer(a, "tags")
	if err != nil {
		return err
	}
	out := a.Printer(a.Stdout)
	return eachFile(ctx, a, paths, func(path string, l label) error {
		v, source, err := files.open(ctx, path)
		if err != nil {
			return err
		}
		symbols, err := v.Outline(ctx)
		l.heading(out, format)
		for s := range outline.All(symbols) {
			at, r := cli.PlaceOf(v.Document().Text(), s.NameRange.Start), source.File.Offsets.RangeToFile(s.Range)
			if format == cli.FormatJSON {
				console.PrintJSON(out, symbol{l, s.Name, s.Kind, s.Depth, at.Line, at.Column, r.Start, r.End})
			} else {
				out.Printf("%s%v %s\n", cli.Indent(s.Depth), at, out.To.Safe(s.Kind+" "+s.Name))
			}
		}
		return out.Finish(cli.InFile(path, err))
	})
}
