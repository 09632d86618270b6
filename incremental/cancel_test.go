package incremental_test

// This file counts the work between two looks at the context. "make growth" measures their time.

import (
	"context"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/shape"
	"github.com/coppice-parser/coppice/languages"
	"github.com/coppice-parser/coppice/structured"
	"github.com/coppice-parser/coppice/text"
)

// A watch counts the looks at it, and the most bytes allocated between two: a slice that grows is copied in one step.
type watch struct {
	context.Context
	looks           int
	allocated, most uint64
}

func (w *watch) Err() error {
	var m runtime.MemStats
	runtime.ReadMemStats(&m)
	if w.looks++; w.looks > 1 {
		w.most = max(w.most, m.TotalAlloc-w.allocated)
	}
	w.allocated = m.TotalAlloc
	return nil
}

func TestLittleWorkLiesBetweenTwoLooksAtTheContext(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // a second thread would allocate meanwhile
	const size = 2 << 20
	for _, c := range []struct {
		language string
		shape.Shape
	}{
		{"javascript", shape.Shape{Name: "one token", Left: "abc"}},
		{"javascript", shape.Shape{Name: "comments", Left: "// a comment\n"}},
		{"javascript", shape.Shape{Name: "a leftward chain", Before: "x = a", Left: " + name"}},
		{"javascript", shape.Shape{Name: "a rightward chain", Before: "if (a) {}", Left: " else if (a) {}"}},
		{"bash", shape.Shape{Name: "a heredoc", Before: "cat <<A\n", Left: "some text, and $x\n", After: "A\n"}},
		{"json", shape.Shape{Name: "one ERROR", Left: "]  ,  "}},
	} {
		l, err := languages.Get(c.language)
		require.NoError(t, err)
		w, src := &watch{Context: context.Background()}, text.FromString(c.Text(size))
		doc, err := incremental.ParseRope(w, l.Grammar(), src)
		require.NoError(t, err)
		require.NoError(t, w.Err())
		assert.Less(t, doc.Stats().Steps/w.looks, 10_000, "steps, in %s", c.Name)
		assert.GreaterOrEqual(t, w.looks, size>>20, "looks, in %s", c.Name)
		assert.Less(t, int(w.most), size, "bytes allocated, in %s", c.Name)
	}
}

// A stall is cancelled at its first look, and keeps whoever looks waiting from then on, like a step that takes long.
type stall struct {
	context.Context
	cancel  func()
	looked  atomic.Bool
	release <-chan struct{}
}

func newStall(t *testing.T) *stall {
	ctx, cancel := context.WithCancel(t.Context())
	return &stall{Context: ctx, cancel: cancel, release: t.Context().Done()}
}

func (s *stall) Err() error {
	if !s.looked.Swap(true) {
		s.cancel()
		<-s.release
	}
	return s.Context.Err()
}

func TestALongParseReturnsWithoutWaitingForItsNextLook(t *testing.T) {
	g, err := structured.Load("nest.peg", []byte(`nest = "<" nest ">" / "." ;`))
	require.NoError(t, err)
	const depth = 70_000
	src := text.FromString(strings.Repeat("<", depth) + "." + strings.Repeat(">", depth))
	_, err = incremental.ParseRope(newStall(t), g, src)
	require.ErrorIs(t, err, context.Canceled, "a fresh parse")

	deep, err := incremental.ParseRope(t.Context(), g, src)
	require.NoError(t, err)
	_, err = deep.Edit(newStall(t), text.Edit{Start: depth, End: depth + 1, Text: "<.>"})
	require.ErrorIs(t, err, context.Canceled, "an edit of what is no list")

	small, err := incremental.Parse(t.Context(), g, []byte("."))
	require.NoError(t, err)
	_, err = small.Edit(newStall(t), text.Edit{End: 1, Text: src.String()})
	require.ErrorIs(t, err, context.Canceled, "a long paste")
}

func TestTheTablesLookAtTheContextWhileTheyEndAndWriteALongPiece(t *testing.T) {
	g, err := structured.Load("sum.peg", []byte(`s = e ; e = e "+" e | "-" e | "1" ;`))
	require.NoError(t, err)
	for _, src := range []string{strings.Repeat("1+", 50_000) + "1", strings.Repeat("-", 100_000) + "1"} {
		w := &watch{Context: context.Background()}
		doc, err := incremental.Parse(w, g, []byte(src))
		require.NoError(t, err)
		assert.Less(t, doc.Stats().Steps/w.looks, 4_000)
	}
}
