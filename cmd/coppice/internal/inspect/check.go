package inspect

// This file checks many files at once. Results are printed in the order of the
// walk, whatever order they are ready in.

import (
	"context"
	"runtime"
	"sync"
	"time"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
)

// checkAhead is how many finished files may wait behind a slow one.
const checkAhead = 256

// CheckOptions are the options of [Check].
type CheckOptions struct {
	Format string
	Stream bool // validate with no tree, and stop at each file's first error
	Jobs   int  // files at once; 0 is one for each processor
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
	targets, err := targets(ctx, a, c, paths)
	if err != nil {
		return err
	}
	check := func(ctx context.Context, path string) outcome {
		s, err := a.Parse(ctx, c, path)
		if err != nil {
			return outcome{err: err}
		}
		return outcome{Report: cli.Judge(path, s.File, s.Doc.Tree())}
	}
	if o.Stream {
		check = newStreamer(a, c).check
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	return reportOutcomes(ctx, a, checkAll(ctx, targets, o.Jobs, check), len(targets), o.Format)
}

// checkAll starts the checks, and returns a channel for each one's outcome, in order.
func checkAll(ctx context.Context, targets []target, jobs int, check func(context.Context, string) outcome) <-chan chan outcome {
	if jobs <= 0 {
		jobs = runtime.GOMAXPROCS(0)
	}
	ordered, running := make(chan chan outcome, checkAhead), make(chan struct{}, jobs)
	go func() {
		var workers sync.WaitGroup
		defer close(ordered)
		defer workers.Wait()
		for _, t := range targets {
			result := make(chan outcome, 1)
			select {
			case ordered <- result:
			case <-ctx.Done():
				return
			}
			if t.err != nil {
				result <- outcome{err: t.err}
				continue
			}
			running <- struct{}{}
			workers.Go(func() {
				result <- check(ctx, t.path)
				<-running
			})
		}
	}()
	return ordered
}

func reportOutcomes(ctx context.Context, a *cli.App, ordered <-chan chan outcome, total int, format string) error {
	out, bar := a.Printer(a.Stdout), newProgress(a.Stderr, total, time.Now())
	defer bar.clear()
	code, said := cli.ExitOK, map[string]bool{}
	for result := range ordered {
		o, err := bar.await(ctx, result)
		if err != nil {
			return err
		}
		if o.err != nil && !said[o.err.Error()] { // a bad grammar fails each of its files
			bar.clear()
			a.Complain(o.err)
			code, said[o.err.Error()] = cli.ExitError, true
		}
		if o.Warning != nil {
			bar.clear()
			a.Warn(o.Warning)
		}
		if len(o.Errors) == 0 {
			continue
		}
		bar.clear()
		code = max(code, cli.ExitFailed)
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
	if ctx.Err() != nil || code == cli.ExitOK {
		return ctx.Err()
	}
	return cli.Reported(code)
}
