//go:build !unix

package terminal

import (
	"context"
	"errors"
)

func (*Terminal) watchContinuing() {}
func (*Terminal) releaseSignals()  {}

// Suspend fails: here a process cannot be stopped.
func (*Terminal) Suspend(context.Context) error { return errors.New("this system has no job control") }

// Retake does nothing, since nothing else can have had the terminal.
func (*Terminal) Retake(context.Context) error { return nil }
