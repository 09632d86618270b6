// Package interrupt lets a call return as soon as its context is done, although its work
// has steps that cannot look at one: sorting a huge result, or growing the slice that holds it.
// It touches nothing else.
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
	var (
		result   T
		err      error
		panicked any
	)
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer func() { panicked = recover() }()
		result, err = work()
	}()
	select {
	case <-ctx.Done():
		var none T
		return none, ctx.Err()
	case <-done:
	}
	if panicked != nil {
		panic(panicked) // where the caller can recover from it
	}
	return result, err
}
