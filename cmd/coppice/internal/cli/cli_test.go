package cli

// The commands are tested end to end in cmd/coppice. This file has what no command line can bring about at will.

import (
	"bytes"
	"context"
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/cmd/coppice/internal/console"
	"github.com/coppice-parser/coppice/highlight"
	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/languages"
)

func TestProgressShowsOnlyOnLongRunsOnATerminal(t *testing.T) {
	shown := func(terminal bool, perFile time.Duration) string {
		var stderr bytes.Buffer
		synctest.Test(t, func(t *testing.T) {
			a := &App{Stdout: console.Output{Writer: io.Discard}, Stderr: console.Output{Writer: &stderr, Terminal: terminal}, Color: "never"}
			outcomes := checkAll(t.Context(), make([]target, 3), 1, func(context.Context, string) outcome {
				time.Sleep(perFile)
				return outcome{}
			})
			require.NoError(t, a.reportOutcomes(t.Context(), outcomes, 3, formatText))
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
		outcomes := checkAll(ctx, make([]target, 4*checkAhead), 2, func(ctx context.Context, _ string) outcome {
			<-ctx.Done()
			return outcome{err: ctx.Err()}
		})
		a := &App{Stdout: console.Output{Writer: io.Discard}, Stderr: console.Output{Writer: io.Discard}}
		assert.ErrorIs(t, a.reportOutcomes(ctx, outcomes, 4*checkAhead, formatText), context.DeadlineExceeded)
	})
}

func TestVerifyFailsOnADifference(t *testing.T) {
	json, err := languages.Get("json")
	require.NoError(t, err)
	view := func(lang *languages.Language, src string) *highlight.View {
		doc, err := incremental.Parse(t.Context(), lang.Grammar(), []byte(src))
		require.NoError(t, err)
		v, err := highlight.New(lang, doc)
		require.NoError(t, err)
		return v
	}
	difference, err := viewDifference(t.Context(), view(json, "[11]"), view(json, "[1 ]"))
	require.NoError(t, err)
	assert.NotEmpty(t, difference)

	var stderr bytes.Buffer
	a := &App{Stderr: console.Output{Writer: &stderr}}
	require.NoError(t, a.verify(t.Context(), json, view(json, "[1]"), edit{}))
	miscoloured := view(json.WithQueries("testdata/other.scm"), "[1]")
	assert.Equal(t, ExitFailed, a.Exit(a.verify(t.Context(), json, miscoloured, edit{origin: "e.jsonl:7"})))
	assert.Contains(t, stderr.String(), "e.jsonl:7: the edited document differs from a fresh parse: span ")
}
