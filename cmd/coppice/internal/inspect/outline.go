package inspect

import (
	"context"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/text"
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
		outline, err := v.Outline(ctx)
		l.heading(out, format)
		for _, s := range flatten(v.Document().Text(), outline) {
			if format == cli.FormatJSON {
				s.Path, s.Start, s.End = l, source.File.Offsets.ToFile(s.Start), source.File.Offsets.ToFile(s.End)
				console.PrintJSON(out, s)
			} else {
				out.Printf("%s%d:%d %s\n", cli.Indent(s.Depth), s.Line, s.Column, out.To.Safe(s.Kind+" "+s.Name))
			}
		}
		return out.Finish(cli.InFile(path, err))
	})
}

func flatten(src text.Rope, outline []highlight.Symbol) []symbol {
	var flat []symbol
	for stack := [][]highlight.Symbol{outline}; len(stack) > 0; {
		depth := len(stack) - 1
		if len(stack[depth]) == 0 {
			stack = stack[:depth]
			continue
		}
		s := stack[depth][0]
		at := cli.PlaceOf(src, s.NameRange.Start)
		flat = append(flat, symbol{"", s.Name, s.Kind, depth, at.Line, at.Column, s.Range.Start, s.Range.End})
		stack = append(stack[:depth], stack[depth][1:], s.Children)
	}
	return flat
}
