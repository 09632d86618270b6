package interrupt_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/coppice-parser/coppice/internal/interrupt"
)

func TestLargeWorkIsNotWaitedFor(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	returned := make(chan struct{})
	defer close(returned)
	_, err := interrupt.Run(ctx, interrupt.Large, func() (int, error) {
		cancel()
		<-returned
		return 1, nil
	})
	assert.ErrorIs(t, err, context.Canceled)
}

func TestResultsAndPanicsReachTheCaller(t *testing.T) {
	for _, size := range []int{0, interrupt.Large} {
		n, err := interrupt.Run(t.Context(), size, func() (int, error) { return 1, assert.AnError })
		assert.Equal(t, 1, n)
		assert.Equal(t, assert.AnError, err)
		assert.PanicsWithValue(t, "fault", func() { _, _ = interrupt.Run(t.Context(), size, func() (int, error) { panic("fault") }) })
	}
}
