// Package tui is the terminal editor behind "coppice edit".
//
// One goroutine owns the editor. Whatever reads the syntax tree runs beside it
// as a task, so a frame is never later than a few milliseconds: until a task
// answers, the frame shows its last answer, moved through the edits since.
//
// This package holds the editor's state and its commands. Its parts, which know
// nothing of it, are in internal: input and terminal read the user; buffer and
// search edit; disk and recovery keep the text; viewport, paint, palette, dialog,
// canvas and cells show it.
package tui

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/tui/internal/task"
	"github.com/coppice-parser/coppice/tui/internal/terminal"
)

const (
	// pollInterval is how often a grammar and its queries are checked for changes.
	pollInterval = 100 * time.Millisecond
	// maxBatch is the most events that are handled without a frame between them.
	maxBatch = 256
	// Once it is asked to stop, the editor has editorGrace to do so, and then the disk has diskGrace to take the text.
	editorGrace, diskGrace = time.Second, 5 * time.Second
)

// Options say what to edit, and how.
type Options struct {
	Path     string              // of the file, which need not exist; "" for a text that has no name yet
	Registry *languages.Registry // nil for the bundled languages alone
	Language string              // a name, in place of detection
	Grammar  string              // a .peg file, in place of Language; reloaded when it changes
	Queries  string              // a folder of .scm files, or one such file; reloaded likewise
	Theme    string              // a name or a .toml file; "" is "dark"
	Encoding string              // of a file with no byte-order mark, in place of UTF-8 or what the text declares

	Line, Column int // where the cursor starts, from 1; 0 is 1 too
}

// Run edits a file on the terminal until the user quits. If ctx is done, the
// terminal hangs up, a signal asks the process to stop or the editor panics,
// it writes unsaved text to a recovery file, restores the terminal and returns
// an error that names the file. It does so even if the terminal takes no output.
func Run(ctx context.Context, opts Options) error {
	e, err := open(opts)
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(ctx, syscall.SIGHUP, syscall.SIGTERM, syscall.SIGQUIT, os.Interrupt)
	defer stop()
	term, err := terminal.Open()
	if err != nil {
		return err
	}
	defer term.Close()
	return e.run(ctx, term)
}

// run is Run on a terminal that is ready. It leaves an editor that is stuck behind, and takes the text from its keeper.
func (e *editor) run(ctx context.Context, term *terminal.Terminal) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	err := stoppable(ctx, editorGrace, func() error { return e.serve(ctx, term) })
	return stoppable(ctx, diskGrace, func() error {
		if err != nil {
			return errors.Join(err, rescue(e.keeper))
		}
		e.keeper.Close()
		return nil
	})
}

// stoppable waits for work, but only for so long after ctx is done.
func stoppable(ctx context.Context, grace time.Duration, work func() error) error {
	ended := make(chan error, 1)
	go func() { ended <- work() }()
	select {
	case err := <-ended:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-ended:
		return err
	case <-time.After(grace):
		return stopped(ctx)
	}
}

func stopped(ctx context.Context) error {
	return fmt.Errorf("the editor was stopped: %w", context.Cause(ctx))
}

// serve is the editor's goroutine.
func (e *editor) serve(ctx context.Context, term *terminal.Terminal) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
		}
		if err != nil { // after a panic, nothing may stand in the way
			_, _ = task.Guard(func() (bool, error) { e.keep(); e.finishPaste(); e.keep(); return true, nil })
		}
	}()
	e.attach(ctx, term)
	return e.loop(ctx)
}

func (e *editor) loop(ctx context.Context) error {
	poll := time.NewTicker(pollInterval)
	defer poll.Stop()
	for stale := true; !e.quitting; {
		if ctx.Err() != nil {
			return stopped(ctx)
		}
		if stale && !e.pasting {
			e.frame()
		}
		stale = true
		select {
		case event := <-e.terminal.Events:
			e.handle(event)
			e.handleWaiting(ctx)
		case err := <-e.terminal.Lost:
			e.handleWaiting(ctx)
			return fmt.Errorf("lost the terminal: %w", err)
		case <-e.terminal.Continued:
			e.resume(e.terminal.Retake(ctx))
		case done := <-e.tasks.Results:
			done.Apply()
			stale = !done.Of(&e.watch.task) || e.warn()
		case <-poll.C:
			stale = e.poll()
		case <-ctx.Done():
		}
	}
	return nil
}

// handleWaiting handles the events that are already there.
func (e *editor) handleWaiting(ctx context.Context) {
	for n := 1; n < maxBatch && len(e.terminal.Events) > 0 && !e.quitting && ctx.Err() == nil; n++ {
		e.handle(<-e.terminal.Events)
	}
}
