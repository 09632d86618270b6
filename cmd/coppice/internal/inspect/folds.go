package inspect

import (
	"context"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
)

// A fold is in the form of --format json.
type fold struct {
	Path      label `json:"path,omitempty"`
	FirstLine int   `json:"firstLine"`
	LastLine  int   `json:"lastLine"`
	Start     int   `json:"start"`
	End       int   `json:"end"`
}

// Folds prints the first and last line of each fold.
func Folds(ctx context.Context, a *cli.App, paths []string, format string) error {
	files, err := newViewer(a, "folds")
	if err != nil {
		return err
	}
	out := a.Printer(a.Stdout)
	return eachFile(ctx, a, paths, func(path string, l label) error {
		v, s, err := files.open(ctx, path)
		if err != nil {
			return err
		}
		folds, err := v.Folds(ctx, cli.Whole(v.Document().Text()))
		l.heading(out, format)
		for _, f := range folds {
			if r := s.File.Offsets.RangeToFile(f.Range); format == cli.FormatJSON {
				console.PrintJSON(out, fold{l, f.FirstLine + 1, f.LastLine + 1, r.Start, r.End})
			} else {
				out.Printf("%d %d\n", f.FirstLine+1, f.LastLine+1)
			}
		}
		return out.Finish(cli.InFile(path, err))
	})
}
