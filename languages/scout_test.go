package languages_test

import (
	"context"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/engine"
	"github.com/coppice-parser/coppice/internal/sealed"
	"github.com/coppice-parser/coppice/internal/shape"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/syntax"
	"github.com/coppice-parser/coppice/text"
)

// scoutedSize is a little over the size from which a parse takes a second thread.
const scoutedSize = 270_000

// parseOnThreads must not run beside other tests, since it sets the number of threads for all.
func parseOnThreads(t *testing.T, threads int, language, src string) (*syntax.Tree, engine.Result) {
	t.Helper()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
	g, rope := bundled(t, language).Grammar(), text.FromString(src)
	out, err := sealed.Open(g.Program()).Parse(t.Context(), engine.Request{Text: rope})
	require.NoError(t, err)
	return engine.NewTree(g.Vocabulary(), rope, out.Root), out
}

func largeText(t *testing.T, language string) string {
	t.Helper()
	sample := shape.NewSample(parse(t, language, samples(t, language)[0]).Tree(), 1)
	valid, ok := sample.Valid(func(src string) bool { return !parse(t, language, src).Root().HasError() })
	require.True(t, ok)
	return valid.Text(scoutedSize)
}

func TestASecondThreadGivesTheSameTree(t *testing.T) {
	var shared []string
	for _, info := range languages.NewRegistry().List() {
		src := largeText(t, info.Name)
		one, alone := parseOnThreads(t, 1, info.Name, src)
		two, both := parseOnThreads(t, 2, info.Name, src)
		require.Empty(t, syntax.Difference(one, two), info.Name)
		require.Zero(t, alone.Scouted)
		if both.Steps-both.Scouted < alone.Steps*6/10 {
			shared = append(shared, info.Name)
		}

		for _, at := range []int{len(src) * 9 / 10, len(src) * 53 / 100, len(src) / 4} {
			src = src[:at] + `("` + src[at:]
		}
		one, _ = parseOnThreads(t, 1, info.Name, src)
		two, _ = parseOnThreads(t, 2, info.Name, src)
		require.Empty(t, syntax.Difference(one, two), "%s, with errors", info.Name)
	}
	t.Log("the first thread did under 60% of the work in", shared)
	require.Subset(t, shared, []string{"c", "css", "go", "javascript", "json", "lua", "python", "ruby", "rust", "typescript"})
}

func TestTheScoutFindsItemsInOneLine(t *testing.T) {
	src := `{"first": {` + strings.Repeat(`"a, b": "[c",`, 2000) + `"z": 0}, "then": [` + strings.Repeat(`{"k":["x\"",1]},`, 20_000) + `0]}`
	one, alone := parseOnThreads(t, 1, "json", src)
	two, both := parseOnThreads(t, 2, "json", src)
	require.Empty(t, syntax.Difference(one, two))
	require.Less(t, both.Steps-both.Scouted, alone.Steps*6/10)
}

// doneAfter is a context that ends once it has been asked so many times.
type doneAfter struct {
	context.Context
	cancel func()
	looks  chan struct{}
}

func (d doneAfter) Err() error {
	select {
	case d.looks <- struct{}{}:
	default:
		d.cancel()
	}
	return d.Context.Err()
}

func TestNoThreadOutlivesACancelledParse(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	g, src := bundled(t, "json").Grammar(), text.FromString("["+strings.Repeat("[1,2],", 150_000)+"0]")
	soonDone := func() context.Context {
		ctx, cancel := context.WithCancel(t.Context())
		t.Cleanup(cancel)
		return doneAfter{ctx, cancel, make(chan struct{}, 20)}
	}
	hasEnded := func() bool {
		stacks := make([]byte, 1<<20)
		return !strings.Contains(string(stacks[:runtime.Stack(stacks, true)]), "explore")
	}
	_, err := sealed.Open(g.Program()).Parse(soonDone(), engine.Request{Text: src})
	require.ErrorIs(t, err, context.Canceled)
	require.True(t, hasEnded())

	// A document's parse of this size has a goroutine of its own, and the call does not wait for that.
	_, err = incremental.ParseRope(soonDone(), g, src)
	require.ErrorIs(t, err, context.Canceled)
	require.Eventually(t, hasEnded, time.Minute, time.Millisecond)
}
