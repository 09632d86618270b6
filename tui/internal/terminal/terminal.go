// Package terminal takes over the user's terminal, and gives it back. tcell
// sets its modes, but is never shown a byte from it, since some would stop tcell
// for good. Package input reads them.
package terminal

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/gdamore/tcell/v2"

	"github.com/coppice-parser/coppice/tui/internal/input"
)

const (
	// closePatience is how long a terminal that takes no output is waited for.
	closePatience = 500 * time.Millisecond
	// queued is how many events may wait for the editor.
	queued = 256
)

// A Terminal is a screen, and what the user does to it.
type Terminal struct {
	Screen    tcell.Screen
	LikeXterm bool // in the sequences that it takes
	Events    chan input.Event
	Lost      chan error     // gets why the terminal can be read no more
	Continued chan os.Signal // gets a signal when the process goes on after a stop; see [Terminal.Retake]

	device *device
	closed chan struct{}
}

// Open takes over the controlling terminal.
func Open() (*Terminal, error) {
	tty, err := tcell.NewDevTty()
	if err != nil {
		return nil, fmt.Errorf("the editor needs a terminal: %w", err)
	}
	kind := os.Getenv("TERM")
	t := &Terminal{
		Events: make(chan input.Event, queued), Lost: make(chan error, 1), Continued: make(chan os.Signal, 1), closed: make(chan struct{}),
	}
	t.device = &device{Tty: tty, chunks: make(chan []byte), resized: make(chan struct{}, 1), lost: t.Lost, codec: useLocale()}
	t.Screen, err = tcell.NewTerminfoScreenFromTty(t.device)
	if err != nil {
		return nil, fmt.Errorf("the editor cannot use a terminal of the type TERM=%s: %w", kind, err)
	}
	if err := t.Screen.Init(); err != nil {
		return nil, fmt.Errorf("the editor cannot set the terminal up: %w", err)
	}
	if info, err := tcell.LookupTerminfo(kind); err == nil {
		t.LikeXterm = info.XTermLike
	}
	for sign, plain := range plainSigns {
		t.Screen.RegisterRuneFallback(sign, plain)
	}
	t.Screen.EnablePaste()
	t.Screen.EnableMouse(tcell.MouseDragEvents)
	if strings.HasPrefix(kind, "xterm") {
		_, _ = io.WriteString(t.device, input.Questions) // a terminal that is lost says so when it is read
	}
	t.watchContinuing()
	go t.decode(&input.Decoder{VT100: strings.HasPrefix(kind, "vt1")})
	go t.forwardResizes()
	go func() {
		for t.Screen.PollEvent() != nil { // it only tells of sizes that it was asked to find
			continue
		}
	}()
	return t, nil
}

func (t *Terminal) decode(d *input.Decoder) {
	for {
		var pause <-chan time.Time
		if patience := d.Patience(); patience > 0 {
			pause = time.After(patience)
		}
		select {
		case chunk := <-t.device.chunks:
			t.send(d.Feed(chunk)...)
		case <-pause:
			select {
			case chunk := <-t.device.chunks: // it was this process that paused
				t.send(d.Feed(chunk)...)
			default:
				t.send(d.Pause()...)
			}
		case <-t.closed:
			return
		}
	}
}

func (t *Terminal) forwardResizes() {
	for {
		select {
		case <-t.device.resized:
			t.send(input.Resize{})
		case <-t.closed:
			return
		}
	}
}

func (t *Terminal) send(events ...input.Event) {
	for _, event := range events {
		select {
		case t.Events <- event:
		case <-t.closed:
			return
		}
	}
}

// Close gives the terminal back. It returns even if the terminal takes no
// output, and another goroutine is stuck in drawing.
func (t *Terminal) Close() {
	close(t.closed)
	t.releaseSignals()
	if !within(closePatience, t.Screen.Fini) {
		within(closePatience, func() { _ = t.device.Stop() }) // restores the modes, which needs no output
	}
}

// within reports whether work ends in time. If not, it is left running.
func within(patience time.Duration, work func()) bool {
	done := make(chan struct{})
	go func() {
		defer close(done)
		work()
	}()
	select {
	case <-done:
		return true
	case <-time.After(patience):
		return false
	}
}
