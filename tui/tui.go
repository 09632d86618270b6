// Package tui is the terminal editor behind "coppice edit".
//
// One goroutine owns the editor. Whatever reads the syntax tree runs beside it
// as a task, so a frame is never later than a few milliseconds: until a task
// answers, the frame shows its last answer, moved through the edits since.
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

	"github.com/gdamore/tcell/v2"

	"github.com/coppice-parser/coppice/languages"
)

const (
	// pollInterval is how often a grammar and its queries are checked for changes.
	pollInterval = 100 * time.Millisecond
	// maxBatch is the most events that are handled without a frame between them.
	maxBatch = 256
)

// Options say what to edit, and how.
type Options struct {
	Path     string              // of the file, which need not exist
	Registry *languages.Registry // nil for the bundled languages alone
	Language string              // a name, in place of detection
	Grammar  string              // a .peg file, in place of Language; reloaded when it changes
	Queries  string              // a folder of .scm files, or one such file; reloaded likewise
	Theme    string              // a name or a .toml file; "" is "dark"
	Encoding string              // of a file with no byte-order mark, in place of UTF-8 or what the text declares
}

// Run edits a file on the terminal until the user quits. If ctx is done, the
// terminal hangs up, a signal asks the process to stop or the editor panics,
// it writes unsaved text to a recovery file, restores the terminal and returns
// an error that names the file.
func Run(ctx context.Context, opts Options) error {
	e, err := open(opts)
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(ctx, syscall.SIGHUP, syscall.SIGTERM, syscall.SIGQUIT, os.Interrupt)
	defer stop()
	screen, err := tcell.NewScreen()
	if err == nil {
		err = screen.Init()
	}
	if err != nil {
		return fmt.Errorf("the editor needs a terminal: %w", err)
	}
	defer screen.Fini()
	return e.run(ctx, screen)
}

// run is Run on a screen that is ready.
func (e *editor) run(ctx context.Context, screen tcell.Screen) (err error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
		}
		if err != nil {
			err = errors.Join(err, e.rescue())
		}
	}()
	events := make(chan tcell.Event, maxBatch)
	go screen.ChannelEvents(events, ctx.Done())
	e.attach(ctx, screen)
	return e.loop(ctx, events)
}

func (e *editor) loop(ctx context.Context, events <-chan tcell.Event) error {
	poll := time.NewTicker(pollInterval)
	defer poll.Stop()
	for stale := true; !e.quitting; {
		if stale && !e.paste.active {
			e.frame()
		}
		stale = true
		select {
		case event := <-events:
			if err := e.handleBatch(ctx, event, events); err != nil {
				return err
			}
		case done := <-e.tasks.results:
			done.apply()
		case <-poll.C:
			stale = e.poll()
		case <-ctx.Done():
			return stopped(ctx)
		}
	}
	return nil
}

// handleBatch handles an event and those that already wait behind it.
func (e *editor) handleBatch(ctx context.Context, event tcell.Event, events <-chan tcell.Event) error {
	for n := 1; ; n++ {
		if event == nil {
			return stopped(ctx)
		}
		if failure, ok := event.(*tcell.EventError); ok {
			return fmt.Errorf("lost the terminal: %w", failure)
		}
		e.handle(event)
		if e.quitting || len(events) == 0 || n == maxBatch {
			return nil
		}
		event = <-events
	}
}

func stopped(ctx context.Context) error {
	if cause := context.Cause(ctx); cause != nil {
		return fmt.Errorf("the editor was stopped: %w", cause)
	}
	return errors.New("lost the terminal")
}
