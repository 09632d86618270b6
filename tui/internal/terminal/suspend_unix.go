//go:build unix

package terminal

// This file shares the terminal with the shell's other jobs.

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"time"

	"golang.org/x/sys/unix"
)

// pause is how often a job looks whether it has been continued, or has the terminal again.
const pause = 50 * time.Millisecond

func (t *Terminal) watchContinuing() { signal.Notify(t.Continued, unix.SIGCONT) }

func (t *Terminal) releaseSignals() {
	signal.Stop(t.Continued)
	if inBackground() {
		signal.Ignore(unix.SIGTTOU, unix.SIGTTIN) // or else touching the terminal would stop a process that is asked to end
	}
}

// Suspend stops the job, and returns when it has the terminal again, or ctx is done. The screen is then blank.
func (t *Terminal) Suspend(ctx context.Context) error {
	if err := t.Screen.Suspend(); err != nil {
		return err
	}
	err := unix.Kill(0, unix.SIGTSTP)
	if err == nil && !t.continues() {
		err = errors.New("there is no shell to go back to")
	}
	return errors.Join(err, t.Retake(ctx))
}

// continues waits in several pauses, of which a stop of any length takes only one. Where no shell could undo a stop, none comes.
func (t *Terminal) continues() bool {
	const pauses = 6
	for range pauses {
		select {
		case <-t.Continued:
			return true
		case <-time.After(pause):
		}
	}
	return false
}

// Retake sets the terminal up again, since a shell may have had it. The screen is then blank.
func (t *Terminal) Retake(ctx context.Context) error {
	for inBackground() {
		select {
		case <-ctx.Done():
			return nil
		case <-t.Continued:
		case <-time.After(pause):
		}
	}
	return errors.Join(t.Screen.Suspend(), t.Screen.Resume())
}

func inBackground() bool {
	tty, err := os.Open("/dev/tty")
	if err != nil {
		return false
	}
	defer func() { _ = tty.Close() }()
	foreground, err := unix.IoctlGetInt(int(tty.Fd()), unix.TIOCGPGRP)
	own, _ := unix.Getpgid(0) // that of the process itself is always there
	return err == nil && foreground != own
}
