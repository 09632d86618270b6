package tui

// This file runs work beside the editor's goroutine.

import (
	"context"
	"fmt"
	"time"
)

const (
	// patience is how long a frame waits for a task. Nearly all finish well
	// within it, so that a key gives one frame and nothing flickers.
	patience = 3 * time.Millisecond
	// indentPatience, times patience, is how long a new line waits to be
	// indented by the tree: less than one refresh of a display.
	indentPatience = 5
	// commandPatience, times patience, is how long a key that needs the tree
	// holds back the keys behind it. Typing is no such key.
	commandPatience = 50
)

// A task is a place for one piece of work at a time.
type task struct {
	cancel  context.CancelFunc // nil when idle
	serial  int
	started time.Time
}

func (t *task) running() bool { return t.cancel != nil }

// stop cancels the work. Its result is never applied.
func (t *task) stop() {
	if t.cancel != nil {
		t.cancel()
		t.cancel = nil
	}
}

type result struct {
	task   *task
	serial int
	finish func()
}

func (r result) apply() {
	if r.task.running() && r.task.serial == r.serial {
		r.task.stop()
		r.finish()
	}
}

type scheduler struct {
	ctx      context.Context
	results  chan result
	patience time.Duration
}

// start replaces t's work. The work must not touch the editor; finish may, and
// runs on the editor's goroutine. A panic in the work is an error like any
// other: the text can still be edited and saved.
func start[T any](s *scheduler, t *task, work func(context.Context) (T, error), finish func(T, error)) {
	t.stop()
	ctx, cancel := context.WithCancel(s.ctx)
	*t = task{cancel, t.serial + 1, time.Now()}
	serial := t.serial
	go func() {
		value, err := guard(func() (T, error) { return work(ctx) })
		if ctx.Err() != nil {
			return
		}
		select {
		case s.results <- result{t, serial, func() { finish(value, err) }}:
		case <-ctx.Done():
		}
	}()
}

func guard[T any](work func() (T, error)) (value T, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	return work()
}

// await applies results until t is idle, or has run for so many times the patience.
func (s *scheduler) await(t *task, times int) {
	left := time.Duration(times)*s.patience - time.Since(t.started)
	if !t.running() || left <= 0 {
		return
	}
	timer := time.NewTimer(left)
	defer timer.Stop()
	for t.running() {
		select {
		case done := <-s.results:
			done.apply()
		case <-timer.C:
			return
		}
	}
}
