// Package task runs work beside the editor's goroutine, and brings the results back to it.
package task

import (
	"context"
	"fmt"
	"time"
)

// A Task is a place for one piece of work at a time.
type Task struct {
	cancel  context.CancelFunc // nil when idle
	serial  int
	started time.Time
}

// Running reports whether the work has yet to give its result.
func (t *Task) Running() bool { return t.cancel != nil }

// Stop cancels the work. Its result is never applied.
func (t *Task) Stop() {
	if t.cancel != nil {
		t.cancel()
		t.cancel = nil
	}
}

// A Result is work that has ended.
type Result struct {
	task   *Task
	serial int
	finish func()
}

// Of reports whether the result is of t.
func (r Result) Of(t *Task) bool { return r.task == t }

// Apply acts on the result, unless its task has been stopped or started again.
func (r Result) Apply() {
	if r.task.Running() && r.task.serial == r.serial {
		r.task.Stop()
		r.finish()
	}
}

// A Scheduler has the results of all tasks. The editor must receive and apply them.
type Scheduler struct {
	Context  context.Context
	Results  chan Result
	Patience time.Duration
}

// Start replaces t's work. The work must not touch the editor; finish may, and
// runs on the editor's goroutine. A panic in the work is an error like any
// other: the text can still be edited and saved.
func Start[T any](s *Scheduler, t *Task, work func(context.Context) (T, error), finish func(T, error)) {
	t.Stop()
	ctx, cancel := context.WithCancel(s.Context)
	*t = Task{cancel, t.serial + 1, time.Now()}
	serial := t.serial
	go func() {
		value, err := Guard(func() (T, error) { return work(ctx) })
		if ctx.Err() != nil {
			return
		}
		select {
		case s.Results <- Result{t, serial, func() { finish(value, err) }}:
		case <-ctx.Done():
		}
	}()
}

// Guard turns a panic in work into an error.
func Guard[T any](work func() (T, error)) (value T, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	return work()
}

// Await applies results until t is idle, or has run for so many times the patience.
func (s *Scheduler) Await(t *Task, times int) {
	left := time.Duration(times)*s.Patience - time.Since(t.started)
	if !t.Running() || left <= 0 {
		return
	}
	timer := time.NewTimer(left)
	defer timer.Stop()
	for t.Running() {
		select {
		case done := <-s.Results:
			done.Apply()
		case <-timer.C:
			return
		}
	}
}
