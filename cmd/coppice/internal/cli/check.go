package cli

// This file checks many files at once. Results are printed in the order of the
// walk, whatever order they are ready in.

import (
	"context"
	"runtime"
	"sync"
	"time"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
)

// checkAhead is how many finished files may wait behind a slow one.
const checkAhead = 256

// CheckOptions are the options of [App.Check].
type CheckOptions struct {
	Format string
	Stream bool // validate with no tree, and stop at each file's first error
	Jobs   int  // files at once; 0 is one for each processor
}

// An outcome is what checking one file gave.
type outcome struct {
	report
	err error
}

// Check prints the syntax errors of files, and of the files in folders. A file
// that cannot be checked is reported, and the rest still are.
func (a *App) Check(ctx context.Context, paths []string, o CheckOptions) error {
	c, err := a.chooser()
	if err != nil {
		return err
	}
	targets, err := a.targets(ctx, c, paths)
	if err != nil {
		return err
	}
	check := func(ctx context.Context, path string) outcome {
		s, err := a.parse(ctx, c, path)
		if err != nil {
			return outcome{err: err}
		}
		return outcome{report: judge(path, s.file, s.doc.Tree())}
	}
	if o.Stream {
		check = newStreamer(a, c).check
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	return a.reportOutcomes(ctx, checkAll(ctx, targets, o.Jobs, check), len(targets), o.Format)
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

func (a *App) reportOutcomes(ctx context.Context, ordered <-chan chan outcome, total int, format string) error {
	out, bar := a.printer(a.Stdout), newProgress(a.Stderr, total, time.Now())
	defer bar.clear()
	code, said := ExitOK, map[string]bool{}
	for result := range ordered {
		o, err := bar.await(ctx, result)
		if err != nil {
			return err
		}
		if o.err != nil && !said[o.err.Error()] { // a bad grammar fails each of its files
			bar.clear()
			a.complain(o.err)
			code, said[o.err.Error()] = ExitError, true
		}
		if o.warning != nil {
			bar.clear()
			a.warn(o.warning)
		}
		if len(o.errors) == 0 {
			continue
		}
		bar.clear()
		code = max(code, ExitFailed)
		if format == formatJSON {
			for _, d := range o.errors {
				console.PrintJSON(out, d)
			}
		} else {
			printDiagnostics(out, o.errors)
		}
		if err := out.Flush(); err != nil {
			return err
		}
	}
	if ctx.Err() != nil || code == ExitOK {
		return ctx.Err()
	}
	return reported(code)
}
