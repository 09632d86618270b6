package incremental_test

// This file counts the work between two looks at the context. "make growth" measures their time.

import (
	"context"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/coppice-parser/coppice/incremental"
	"github.com/coppice-parser/coppice/internal/shape"
	"github.com/coppice-parser/coppice/languages"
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
