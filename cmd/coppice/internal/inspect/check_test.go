package inspect

// The commands are tested end to end in cmd/coppice. This file has what no command line can bring about at will.

import (
	"bytes"
	"context"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/cli"
	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
)

func TestProgressShowsOnlyOnLongRunsOnATerminal(t *testing.T) {
	shown := func(terminal bool, perFile time.Duration) string {
		var stderr bytes.Buffer
		synctest.Test(t, func(t *testing.T) {
			a := &cli.App{Stdout: console.Output{Writer: io.Discard}, Stderr: console.Output{Writer: &stderr, Terminal: terminal}, Color: "never"}
			outcomes := startAll(t.Context(), slices.Values(make([]target, 3)), 1, func(context.Context, target) outcome {
				time.Sleep(perFile)
				return outcome{}
			})
			require.NoError(t, reportOutcomes(t.Context(), a, outcomes, 3, cli.FormatText))
		})
		return stderr.String()
	}
	assert.Empty(t, shown(true, time.Millisecond))
	assert.Empty(t, shown(false, time.Second))
	long := shown(true, time.Second)
	assert.Contains(t, long, "checked 0 of 3 files")
	assert.Contains(t, long, "checked 2 of 3 files")
	assert.True(t, strings.HasSuffix(long, eraseLine))
}

func TestCancelledCheckLeavesNothingRunning(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		outcomes := startAll(ctx, slices.Values(make([]target, 4*maxAhead)), 2, func(ctx context.Context, _ target) outcome {
			<-ctx.Done()
			return outcome{err: ctx.Err()}
		})
		a := &cli.App{Stdout: console.Output{Writer: io.Discard}, Stderr: console.Output{Writer: io.Discard}}
		assert.ErrorIs(t, reportOutcomes(ctx, a, outcomes, 4*maxAhead, cli.FormatText), context.DeadlineExceeded)
	})
}
