package inspect

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
)

// CheckOptions are the options of [Check].
type CheckOptions struct {
	FolderOptions
	Format string
	Stream bool // validate with no tree, and stop at each file's first error
}

// An outcome is what checking one file gave.
type outcome struct {
	cli.Report
	err error
}

// Check prints the syntax errors of files, and of the files in folders. A file
// that cannot be checked is reported, and the rest still are.
func Check(ctx context.Context, a *cli.App, paths []string, o CheckOptions) error {
	c, err := a.Chooser()
	if err != nil {
		return err
	}
	check := func(ctx context.Context, t target) outcome {
		s, err := a.Parse(ctx, t.chooser(c), t.path)
		if err != nil {
			return outcome{err: err}
		}
		return outcome{Report: cli.Judge(t.path, s.File, s.Doc.Tree())}
	}
	if o.Stream {
		check = newStreamer(a, c).check
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	targets := slices.Collect(finder{a, c, o.Options, true}.targets(ctx, paths)) // the progress needs their number
	return reportOutcomes(ctx, a, startAll(ctx, slices.Values(targets), o.Jobs, check), len(targets), o.Format)
}

func reportOutcomes(ctx context.Context, a *cli.App, tasks <-chan task[outcome], total int, format string) error {
	out, bar, faults := a.Printer(a.Stdout), newProgress(a.Stderr, total, time.Now()), newFaults(a)
	defer bar.clear()
	for t := range tasks {
		if t.result == nil {
			bar.clear()
			faults.addFolder(t.target)
			continue
		}
		o, err := bar.await(ctx, t.result)
		if err != nil {
			return err
		}
		if o.err == nil && o.Warning == nil && len(o.Errors) == 0 {
			continue
		}
		bar.clear()
		faults.add(o.err)
		a.Warn(o.Warning)
		if len(o.Errors) > 0 {
			faults.add(cli.ErrFailed)
		}
		if format == cli.FormatJSON {
			for _, d := range o.Errors {
				console.PrintJSON(out, d)
			}
		} else {
			cli.PrintDiagnostics(out, o.Errors)
		}
		if err := out.Flush(); err != nil {
			return err
		}
	}
	return cmp.Or(ctx.Err(), faults.err())
}
