package inspect

// This file works on many files at once. Results come in the order of the walk,
// whatever order they are ready in, and only a fixed number wait at a time.

import (
	"context"
	"errors"
	"iter"
	"runtime"
	"sync"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/internal/walk"
)

// maxAhead is how many files may wait behind a slow one.
const maxAhead = 128

// headroomSize is a block that a long run holds and never uses. So little outlives a file that the collector
// would otherwise run every few files. A block adds a fixed amount to the heap, where a slower pace would multiply a large one.
const headroomSize = 32 << 20

// FolderOptions are the options of the commands that take folders.
type FolderOptions struct {
	walk.Options
	Jobs int // files at once; 0 is one for each processor
}

// A task is a target with its result to come.
type task[R any] struct {
	target
	result chan R // nil for a folder
}

// startAll starts the work on each file, and returns the tasks in order. Cancel the context to leave early.
func startAll[R any](ctx context.Context, targets iter.Seq[target], jobs int, work func(context.Context, target) R) <-chan task[R] {
	if jobs <= 0 {
		jobs = runtime.GOMAXPROCS(0)
	}
	ordered, waiting := make(chan task[R], maxAhead), make(chan task[R], maxAhead)
	var workers sync.WaitGroup
	for range min(jobs, maxAhead) {
		workers.Go(func() {
			for t := range waiting {
				t.result <- work(ctx, t.target)
			}
		})
	}
	go func() {
		defer close(ordered)
		defer workers.Wait()
		defer close(waiting)
		var headroom []byte
		defer runtime.KeepAlive(&headroom)
		started := 0
		for found := range targets {
			started++
			if started == maxAhead {
				headroom = make([]byte, headroomSize)
			}
			t := task[R]{target: found}
			if found.err == nil && found.note == "" {
				t.result = make(chan R, 1)
				waiting <- t
			}
			select {
			case ordered <- t:
			case <-ctx.Done():
				return
			}
		}
	}()
	return ordered
}

// faults reports what goes wrong with some of a command's files, so that it can go on with the rest.
type faults struct {
	app  *cli.App
	code int
	said map[string]bool // a bad grammar fails each of its files
}

func newFaults(a *cli.App) *faults { return &faults{app: a, said: map[string]bool{}} }

// add takes the error of one file, which may be nil. A file that is passed over is no fault.
func (f *faults) add(err error) {
	if err != nil && !errors.Is(err, cli.ErrBinary) && !f.said[err.Error()] {
		f.code, f.said[err.Error()] = max(f.code, f.app.Exit(err)), true
	}
}

func (f *faults) addFolder(t target) {
	if t.note != "" {
		f.app.Notef("%s: %s", t.path, t.note)
	}
	f.add(t.err)
}

// err returns what the command ends with.
func (f *faults) err() error {
	if f.code == cli.ExitOK {
		return nil
	}
	return cli.Reported(f.code)
}
