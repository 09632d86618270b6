// Package interrupt lets a call return as soon as its context is done, although its work
// has steps that cannot look at one: sorting a huge result, or growing the slice that holds it.
// It also hands a panic on another goroutine back to the caller. It touches nothing else.
package interrupt

import "context"

// Large is the bytes of text from which one such step may take a millisecond.
const Large = 128 << 10

// Run returns the result of work on so many bytes of text. If they are many, the work
// gets a goroutine, and Run fails once ctx is done. The work then goes on to its own
// next look at ctx, so it must change nothing but what is safe to share.
func Run[T any](ctx context.Context, bytes int, work func() (T, error)) (T, error) {
	if bytes < Large || ctx.Done() == nil {
		return work()
	}
	var result T
	var err error
	job := Start(func() { result, err = work() })
	select {
	case <-ctx.Done():
		var none T
		return none, ctx.Err()
	case <-job.done:
	}
	job.Wait()
	return result, err
}

// A Job is work on a goroutine of its own.
type Job struct {
	done     chan struct{}
	panicked any
}

// Start starts a job.
func Start(work func()) *Job {
	j := &Job{done: make(chan struct{})}
	go func() {
		defer close(j.done)
		defer func() { j.panicked = recover() }()
		work()
	}()
	return j
}

// Wait returns once the job has ended. If the work panicked, so does the first Wait, where its caller can recover.
func (j *Job) Wait() {
	<-j.done
	if fault := j.panicked; fault != nil {
		j.panicked = nil
		panic(fault)
	}
}
